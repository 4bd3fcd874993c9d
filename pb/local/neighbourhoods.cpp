#include "pb/local/neighbourhoods.hpp"

#include <cmath>
#include <numeric>

namespace ratchet {

namespace {
/// A longer constraint says little about which variables belong together, so it is only sampled.
constexpr std::size_t most_followed = 200;
} // namespace

Neighbourhoods::Neighbourhoods(const Formula& formula, std::uint64_t seed)
    : formula_(formula), random_(seed),
      variables_of_(formula.constraint_count(),
                    [&](auto add) {
                        formula.for_each_term([&](std::uint32_t row, Lit lit, const Integer&) { add(row, lit.var()); });
                    }),
      constraints_of_(formula.variable_count,
                      [&](auto add) {
                          formula.for_each_term(
                              [&](std::uint32_t row, Lit lit, const Integer&) { add(lit.var(), row); });
                      }),
      reached_(formula.variable_count), visited_(formula.constraint_count()) {}

std::vector<Var> Neighbourhoods::shuffled() {
    std::vector<Var> variables(formula_.variable_count);
    std::iota(variables.begin(), variables.end(), 0);
    random_.shuffle(variables);
    return variables;
}

/// Breadth first, but taking the next variable from a little way ahead in the queue, so that regions vary.
std::vector<Var> Neighbourhoods::farthest_first(const Assignment& centre) {
    std::vector<Var> starts = shuffled();
    const auto& costs = formula_.objective.terms;
    for (std::uint32_t attempt = 0; attempt < 100 && !costs.empty(); ++attempt) {
        if (const Lit costly = costs[random_.below(costs.size())].literal; centre.satisfies(costly)) {
            starts.push_back(costly.var());
            break;
        }
    }
    reached_.clear();
    visited_.clear();
    std::vector<Var> queue;
    const auto reach = [&](Var var) {
        if (reached_.insert(var)) {
            queue.push_back(var);
        }
    };
    for (std::size_t next = 0; next < formula_.variable_count; ++next) {
        for (; next == queue.size(); starts.pop_back()) {
            reach(starts.back());
        }
        std::swap(queue[next], queue[next + random_.below(std::min(queue.size() - next, 8 + next))]);
        const auto constraints = constraints_of_[queue[next]];
        for (std::size_t step = 0, first = random_.below(constraints.size()); step < constraints.size(); ++step) {
            const std::uint32_t constraint = constraints[(first + step) % constraints.size()];
            if (const auto members = variables_of_[constraint]; members.size() > most_followed) {
                reach(members[random_.below(members.size())]);
            } else if (visited_.insert(constraint)) {
                std::for_each(members.begin(), members.end(), reach);
            }
        }
    }
    std::reverse(queue.begin(), queue.end());
    return queue;
}

std::vector<Lit> Neighbourhoods::order(Kind kind, const Assignment& centre, const FractionalGuide& guide) {
    const bool is_connected =
        kind == Kind::connected || kind == Kind::connected_ones || (kind == Kind::costly && random_.coin());
    std::vector<Lit> literals;
    for (const Var var : is_connected ? farthest_first(centre) : shuffled()) {
        literals.push_back(centre.literal(var));
    }
    if (kind == Kind::scattered_ones || kind == Kind::connected_ones) {
        std::stable_partition(literals.begin(), literals.end(), [](Lit lit) { return !lit.negated(); });
    } else if (kind == Kind::agreeing && !guide.empty()) {
        // The noise keeps one guide from giving the same neighbourhood every time.
        std::vector<float> sureness(literals.size());
        for (const Lit lit : literals) {
            const float distance = std::abs(guide.values[lit.var()] - (lit.negated() ? 0.0F : 1.0F));
            const float noise = 1 + static_cast<float>(random_.below(100)) / 100;
            sureness[lit.var()] = noise * (distance < 1e-3F ? guide.regrets[lit.var()] : -distance);
        }
        std::stable_sort(literals.begin(), literals.end(),
                         [&](Lit a, Lit b) { return sureness[a.var()] > sureness[b.var()]; });
    } else if (kind == Kind::costly) {
        reached_.clear();
        for (const WeightedLit& term : formula_.objective.terms) {
            if (!centre.satisfies(term.literal)) {
                reached_.insert(term.literal.var());
            }
        }
        std::stable_partition(literals.begin(), literals.end(), [&](Lit lit) { return reached_.contains(lit.var()); });
    }
    return literals;
}

} // namespace ratchet
