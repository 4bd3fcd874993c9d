#include "pb/symmetry/automorphisms.hpp"
#include "pb/symmetry/breaking.hpp"
#include "pb/symmetry/projection.hpp"
#include "test/support/bench.hpp"

#include <numeric>
#include <set>

using namespace ratchet;
using namespace ratchet::test;

namespace {

/// Requires that an optimal solution is left.
int count_solutions_lost(Bench& bench, const SymmetryBreaking& breaking) {
    if (breaking.symmetries() == 0) {
        return 0;
    }
    Engine& engine = bench.engine();
    breaking.add_to(engine);
    int lost = 0;
    std::optional<Integer> best;
    for (const Assignment& model : all_models(bench.formula)) {
        std::vector<Lit> literals;
        for (Var var = 0; var < model.size(); ++var) {
            literals.push_back(model.literal(var));
        }
        const Integer cost = bench.formula.objective.cost(model);
        if (engine.solve(literals) == Outcome::satisfiable) {
            best = std::min(cost, best.value_or(cost));
        } else {
            ++lost;
        }
    }
    REQUIRE(best == bench.optimum);
    return lost;
}

/// At most one of the literals, by a chain of new variables.
void add_ladder(Formula& formula, const std::vector<Lit>& literals) {
    for (std::size_t index = 0; index + 1 < literals.size(); ++index) {
        const Lit rung = Lit::positive(formula.variable_count++);
        formula.clauses.add(std::array{~literals[index], rung});
        formula.clauses.add(std::array{~rung, ~literals[index + 1]});
        if (index > 0) {
            formula.clauses.add(std::array{Lit::negative(rung.var() - 1), rung});
        }
    }
}

using Edges = std::set<std::pair<std::uint32_t, std::uint32_t>>;
using Permutation = std::vector<std::uint32_t>;

ColouredGraph graph_of(std::vector<std::uint32_t> colours, const Edges& edges) {
    Lists<std::uint32_t> neighbours(colours.size(), [&](auto add) {
        for (const auto& [from, to] : edges) {
            add(from, to);
            add(to, from);
        }
    });
    return {std::move(colours), std::move(neighbours)};
}

Permutation identity_on(std::size_t vertices) {
    Permutation images(vertices);
    std::iota(images.begin(), images.end(), 0);
    return images;
}

/// Every product of the generators.
std::set<Permutation> group_of(const std::vector<Automorphism>& generators, std::size_t vertices) {
    std::set<Permutation> group{identity_on(vertices)};
    for (std::vector<Permutation> pending{identity_on(vertices)}; !pending.empty();) {
        const Permutation known = pending.back();
        pending.pop_back();
        for (const Automorphism& generator : generators) {
            Permutation product = known;
            for (const auto& [from, to] : generator) {
                product[from] = known[to];
            }
            if (group.insert(product).second) {
                pending.push_back(product);
            }
        }
    }
    return group;
}

} // namespace

TEST_CASE("the generators give just the automorphisms that brute force finds") {
    Random random(62);
    std::size_t largest_group = 0;
    for (int round = 0; round < 300; ++round) {
        INFO("round ", round);
        const std::uint32_t vertices = 2 + random.below(5);
        std::vector<std::uint32_t> colours(vertices);
        Edges edges;
        const std::uint32_t density = random.below(5);
        for (std::uint32_t to = 0; to < vertices; ++to) {
            colours[to] = round % 3 == 0 ? random.below(2) : 0;
            for (std::uint32_t from = 0; from < to; ++from) {
                if (random.below(4) < density) {
                    edges.emplace(from, to);
                }
            }
        }
        std::set<Permutation> expected;
        Permutation images = identity_on(vertices);
        do {
            const auto is_kept = [&](const auto& edge) {
                return edges.contains(std::minmax(images[edge.first], images[edge.second]));
            };
            const auto has_colour = [&](std::uint32_t image, std::uint32_t colour) { return colours[image] == colour; };
            if (std::ranges::all_of(edges, is_kept) && std::ranges::equal(images, colours, has_colour)) {
                expected.insert(images);
            }
        } while (std::next_permutation(images.begin(), images.end()));
        Budget budget;
        REQUIRE(group_of(automorphisms_of(graph_of(colours, edges), vertices, budget), vertices) == expected);
        largest_group = std::max(largest_group, expected.size());
    }
    CHECK(largest_group == 720);
}

TEST_CASE("looking for automorphisms takes near-linear work on a long path and on many alike parts") {
    constexpr std::uint32_t vertices = 20'000;
    for (const std::uint32_t length : {vertices, 4U}) {
        Edges edges;
        for (std::uint32_t vertex = 1; vertex < vertices; ++vertex) {
            if (vertex % length != 0) {
                edges.emplace(vertex - 1, vertex);
            }
        }
        const ColouredGraph graph = graph_of(std::vector<std::uint32_t>(vertices), edges);
        Budget budget{.ticks = 200 * vertices};
        // One part is turned round, and each is swapped with the next.
        CHECK(automorphisms_of(graph, vertices, budget).size() == vertices / length);
        CHECK(budget.ticks > 0);
        budget.ticks = vertices;
        CHECK(automorphisms_of(graph, vertices, budget).empty());
    }
}

TEST_CASE("symmetry breaking loses solutions but never the optimum") {
    Random random(63);
    int lost = 0;
    for (int round = 0; round < 500; ++round) {
        INFO("round ", round);
        Bench bench(random_program(random, 8, round % 3), {});
        bench.engine().add_variables(random.below(3));
        lost += count_solutions_lost(bench, {bench.formula, {.ticks = round % 5 == 0 ? 300U : 100'000U}, Tuning()});
    }
    CHECK(lost > 500);
}

TEST_CASE("a ladder does not hide that its literals are interchangeable") {
    Random random(68);
    for (int round = 0; round < 100; ++round) {
        INFO("round ", round);
        Formula formula;
        formula.variable_count = 4 + random.below(3);
        const std::vector<Lit> choices = random_literals(random, formula.variable_count, formula.variable_count);
        formula.clauses.add(choices);
        add_ladder(formula, choices);
        Bench bench(std::move(formula), {});
        const SymmetryBreaking breaking(bench.formula, {.ticks = 100'000}, Tuning());
        // Conjugates come on top of the generators, which are fewer than there are literals.
        REQUIRE(breaking.symmetries() >= choices.size());
        REQUIRE(count_solutions_lost(bench, breaking) > 0);
    }
}

TEST_CASE("the binary clauses without their relays allow just what they allowed with them") {
    Random random(69);
    Tally tally;
    for (int round = 0; round < 600; ++round) {
        INFO("round ", round);
        constexpr Var variables = 9;
        Formula formula;
        formula.variable_count = variables;
        for (std::uint32_t count = 4 + random.below(12); count > 0; --count) {
            formula.clauses.add(random_literals(random, variables, 2));
        }
        for (const Lit lit : random_literals(random, variables, 2 + random.below(4))) {
            formula.objective.terms.push_back({1, lit});
        }
        const Projection projection = project_relays(formula, round % 4 == 0 ? random.below(10) : 1000);
        Formula projected;
        projected.variable_count = variables;
        for (const auto& [first, second] : projection.binary_clauses) {
            REQUIRE_FALSE((projection.is_relay[first.var()] || projection.is_relay[second.var()]));
            projected.clauses.add(std::array{first, second});
            tally("units", first == second ? 1 : 0);
        }
        const auto kept_parts = [&](const Formula& whole) {
            std::set<std::uint32_t> parts;
            for (const Assignment& model : all_models(whole)) {
                std::uint32_t part = 0;
                for (Var var = 0; var < variables; ++var) {
                    part = 2 * part + (!projection.is_relay[var] && model.satisfies(Lit::positive(var)) ? 1 : 0);
                }
                parts.insert(part);
            }
            return parts;
        };
        // A contradiction among the relays alone is not passed on. There is then no solution to lose.
        const auto allowed = kept_parts(formula);
        REQUIRE((allowed.empty() || allowed == kept_parts(projected)));
        tally(std::ranges::count(projection.is_relay, true) > 0 ? "followed" : "given_up", 1);

        Bench bench(std::move(formula), {});
        tally("lost", count_solutions_lost(bench, {bench.formula, {.ticks = 100'000}, Tuning()}));
    }
    tally.require({"units", "followed", "given_up", "lost"});
}
