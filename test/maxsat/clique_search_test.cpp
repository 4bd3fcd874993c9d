#include "encodings/formula_builder.hpp"
#include "maxsat/branch_and_bound/clique_search.hpp"
#include "test/support/bench.hpp"

using namespace ratchet;
using namespace ratchet::test;

namespace {

Formula random_packing(Random& random, Var variables, std::uint32_t bits) {
    FormulaBuilder builder(variables);
    const auto soft = [](Var var) { return Lit(var, var % 3 == 0); };
    for (Var var = 0; var < variables; ++var) {
        builder.add_cost(random_magnitude(random, bits) + 1, ~soft(var));
    }
    for (std::uint32_t count = random.below(3 * variables); count > 0; --count) {
        Inequality group{.terms = {}, .degree = -1};
        for (const Lit lit : random_literals(random, variables, random.below(5) == 0 ? 4 : 2)) {
            group.terms.push_back({-1, soft(lit.var())});
        }
        builder.add(group);
    }
    builder.set_objective(builder.take_cost());
    return std::move(builder).finish();
}

} // namespace

TEST_CASE("the clique search agrees with brute force") {
    Random random(75);
    Tally tally;
    for (int round = 0; round < 600; ++round) {
        INFO("round ", round);
        Bench bench(random_packing(random, 6 + random.below(7), std::array{0U, 2U, 6U, 55U}[round % 4]),
                    random_settings(random));
        REQUIRE(CliqueSearch::suits(bench.formula, Tuning()));
        CliqueSearch search(bench.context);
        bench.finish(search);
        bench.add_to(tally);
    }
    tally.require({"clique_nodes", "optima"});
}

TEST_CASE("the clique search takes no formula that it would get wrong") {
    Random random(76);
    int refused = 0;
    for (int round = 0; round < 600; ++round) {
        INFO("round ", round);
        Formula formula = random_packing(random, 8, 3);
        formula.clauses.add(random_literals(random, 8, 1 + random.below(3)));
        Bench bench(formula, random_settings(random));
        if (CliqueSearch::suits(formula, Tuning())) {
            CliqueSearch search(bench.context);
            bench.finish(search);
        } else {
            ++refused;
        }
    }
    CHECK(refused > 400);
    CHECK(refused < 580);
}

TEST_CASE("the clique search finishes when the best clique is of several words") {
    // Of each five vertices in a row, one may be taken, and the last is the heaviest.
    constexpr Var groups = 40;
    FormulaBuilder builder(5 * groups);
    for (Var group = 0; group < groups; ++group) {
        Inequality row{.terms = {}, .degree = -1};
        for (Var member = 0; member < 5; ++member) {
            builder.add_cost(std::int64_t{member} + 1, ~Lit::positive(5 * group + member));
            row.terms.push_back({-1, Lit::positive(5 * group + member)});
        }
        builder.add(row);
    }
    builder.set_objective(builder.take_cost());
    const Formula formula = std::move(builder).finish();
    const ConstraintStore store(formula);
    SharedBounds bounds;
    Incumbent incumbent(store, nullptr, bounds, nullptr, Tuning(), [] {});
    const SearchSettings settings;
    StrategyCounts counts;
    REQUIRE(CliqueSearch({incumbent, settings, counts}).advance({.ticks = 10'000'000}));
    CHECK(incumbent.cost() == 10 * std::int64_t{groups});
}
