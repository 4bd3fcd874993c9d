#include "tools/generate/families.hpp"

#include "core/util/random.hpp"

#include <algorithm>
#include <array>
#include <bit>
#include <numeric>
#include <unordered_set>
#include <utility>
#include <vector>

namespace ratchet::cli {

namespace {

constexpr std::uint32_t urquhart_degree = 5;
constexpr std::uint32_t largest_profit = 1000;
/// How far an item's weight may lie from its profit. The closer they are, the harder the choice.
constexpr std::uint32_t weight_spread = 100;
constexpr std::uint32_t largest_set_cost = 100;

/// Draws distinct numbers below a limit, in time linear in how many are drawn.
class Urn {
public:
    explicit Urn(std::uint32_t limit) : numbers_(limit) { std::iota(numbers_.begin(), numbers_.end(), 0U); }

    /// Valid until the next draw, which starts from the full urn again.
    std::span<const std::uint32_t> draw(std::uint32_t count, Random& random) {
        for (std::size_t index = 0; index < count; ++index) {
            std::swap(numbers_[index], numbers_[index + random.below(numbers_.size() - index)]);
        }
        return {numbers_.data(), count};
    }

private:
    std::vector<std::uint32_t> numbers_;
};

std::vector<Lit> progression(Var first, std::uint32_t step, std::uint32_t count) {
    std::vector<Lit> literals(count);
    for (std::uint32_t index = 0; index < count; ++index) {
        literals[index] = Lit::positive(first + index * step);
    }
    return literals;
}

/// Each clause forbids one assignment of the wrong parity.
void write_parity(const std::array<Var, urquhart_degree>& variables, bool odd, InstanceWriter& writer) {
    for (std::uint32_t values = 0; values < (1U << urquhart_degree); ++values) {
        if ((std::popcount(values) % 2 == 1) != odd) {
            std::array<Lit, urquhart_degree> clause;
            for (std::uint32_t index = 0; index < urquhart_degree; ++index) {
                clause[index] = {variables[index], ((values >> index) & 1U) != 0};
            }
            writer.clause(clause);
        }
    }
}

} // namespace

void write_pigeonhole(const Shape& shape, InstanceWriter& writer) {
    const std::uint32_t holes = shape.size;
    const std::uint32_t pigeons = holes + 1;
    writer.header(std::uint64_t{pigeons} * holes, pigeons + holes * writer.at_most_one_count(pigeons));
    for (std::uint32_t pigeon = 0; pigeon < pigeons; ++pigeon) {
        writer.clause(progression(pigeon * holes, 1, holes));
    }
    for (std::uint32_t hole = 0; hole < holes; ++hole) {
        writer.at_most_one(progression(hole, holes, pigeons));
    }
}

void write_urquhart(const Shape& shape, InstanceWriter& writer) {
    Random random(shape.seed);
    // A union of random perfect matchings is almost surely an expander, which is what makes it hard.
    std::vector<std::array<Var, urquhart_degree>> edges_at(2 * std::size_t{shape.size});
    Urn partners(shape.size);
    Var edge = 0;
    for (std::uint32_t matching = 0; matching < urquhart_degree; ++matching) {
        std::size_t left = 0;
        for (const std::uint32_t right : partners.draw(shape.size, random)) {
            edges_at[left++][matching] = edge;
            edges_at[shape.size + right][matching] = edge++;
        }
    }

    // Each edge counts at both its ends, so the parities cannot add up to an odd number.
    writer.header(edge, edges_at.size() << (urquhart_degree - 1));
    bool total_odd = false;
    for (std::size_t vertex = 0; vertex < edges_at.size(); ++vertex) {
        const bool odd = vertex + 1 == edges_at.size() ? !total_odd : random.coin();
        total_odd = total_odd != odd;
        write_parity(edges_at[vertex], odd, writer);
    }
}

void write_queens(const Shape& shape, InstanceWriter& writer) {
    const std::uint32_t side = shape.size;
    // The rows, then the columns, then the diagonals in each direction.
    std::vector<std::vector<Lit>> lines(6 * std::size_t{side});
    for (std::uint32_t row = 0; row < side; ++row) {
        for (std::uint32_t column = 0; column < side; ++column) {
            for (const std::uint32_t line : {row, side + column, 2 * side + row + column, 5 * side + row - column}) {
                lines[line].push_back(Lit::positive(row * side + column));
            }
        }
    }

    const std::size_t rows_and_columns = 2 * std::size_t{side};
    std::uint64_t constraints = rows_and_columns;
    for (const std::vector<Lit>& line : lines) {
        constraints += writer.at_most_one_count(line.size());
    }
    writer.header(std::uint64_t{side} * side, constraints);
    for (std::size_t line = 0; line < lines.size(); ++line) {
        if (line < rows_and_columns) {
            writer.clause(lines[line]);
        }
        writer.at_most_one(lines[line]);
    }
}

void write_random_ksat(const Shape& shape, InstanceWriter& writer) {
    Random random(shape.seed);
    Urn variables(shape.size);
    writer.header(shape.size, shape.constraints);
    std::vector<Lit> clause;
    for (std::uint32_t index = 0; index < shape.constraints; ++index) {
        clause.clear();
        for (const Var var : variables.draw(shape.width, random)) {
            clause.emplace_back(var, random.coin());
        }
        writer.clause(clause);
    }
}

void write_knapsack(const Shape& shape, InstanceWriter& writer) {
    Random random(shape.seed);
    // Strict OPB has only `min:` and `>=`, so profits and weights are negated.
    std::vector<std::int64_t> costs(shape.size);
    for (std::int64_t& cost : costs) {
        cost = -1 - std::int64_t{random.below(largest_profit)};
    }
    writer.header(shape.size, shape.constraints);
    writer.minimise(costs);

    std::vector<std::int64_t> row(shape.size);
    for (std::uint32_t dimension = 0; dimension < shape.constraints; ++dimension) {
        for (std::size_t item = 0; item < row.size(); ++item) {
            row[item] = std::min<std::int64_t>(-1, costs[item] - weight_spread + random.below(2 * weight_spread + 1));
        }
        writer.at_least(row, std::accumulate(row.begin(), row.end(), std::int64_t{0}) / 2);
    }
}

void write_set_cover(const Shape& shape, InstanceWriter& writer) {
    Random random(shape.seed);
    std::vector<std::int64_t> costs(shape.size);
    for (std::int64_t& cost : costs) {
        cost = 1 + random.below(largest_set_cost);
    }
    writer.header(shape.size, shape.constraints);
    writer.minimise(costs);

    Urn sets(shape.size);
    std::vector<Lit> holders(shape.width);
    for (std::uint32_t element = 0; element < shape.constraints; ++element) {
        const std::span<const std::uint32_t> drawn = sets.draw(shape.width, random);
        std::transform(drawn.begin(), drawn.end(), holders.begin(), Lit::positive);
        writer.clause(holders);
    }
}

void write_max_cut(const Shape& shape, InstanceWriter& writer) {
    Random random(shape.seed);
    Urn vertices(shape.size);
    writer.header(shape.size, 2 * std::uint64_t{shape.constraints});
    std::unordered_set<std::uint64_t> edges;
    while (edges.size() < shape.constraints) {
        const std::span<const std::uint32_t> ends = vertices.draw(2, random);
        const auto [low, high] = std::minmax(ends[0], ends[1]);
        if (edges.insert(std::uint64_t{low} * shape.size + high).second) {
            // An edge that is not cut breaks exactly one of the two.
            writer.soft_clause(std::array{Lit::positive(low), Lit::positive(high)});
            writer.soft_clause(std::array{Lit::negative(low), Lit::negative(high)});
        }
    }
}

} // namespace ratchet::cli
