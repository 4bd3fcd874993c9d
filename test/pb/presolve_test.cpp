#include "pb/presolve/presolve.hpp"
#include "test/support/bench.hpp"
#include "test/support/families.hpp"

#include <array>
#include <numeric>

using namespace ratchet;
using namespace ratchet::test;

TEST_CASE("presolve keeps the optimum, and every reduced solution expands at the same cost") {
    Random random(62);
    Tally tally;
    for (int round = 0; round < 1200; ++round) {
        INFO("round ", round);
        Bench bench(round % 8 == 0 ? random_circuit(random, 11, true) : program_for(random, round),
                    random_settings(random));
        Statistics statistics;
        const auto reduction =
            presolve(bench.formula, {}, {bench.settings, bench.counts, statistics}, {.ticks = random.below(20'000)});
        REQUIRE((reduction ? least_cost(reduction->formula()) : std::nullopt) == bench.optimum);
        for (const Assignment& model : reduction ? all_models(reduction->formula()) : std::vector<Assignment>()) {
            const Assignment expanded = reduction->expand(model);
            REQUIRE(satisfies(expanded, bench.formula));
            REQUIRE(bench.formula.objective.cost(expanded) == reduction->formula().objective.cost(model));
            REQUIRE(reduction->project(expanded) == model);
        }
        bench.add_to(tally);
        tally.add(statistics);
    }
    tally.require({"refutations", "presolve_removed_variables", "split_constraints", "duplicate_constraints",
                   "recovered_at_most_ones", "recovered_cardinalities", "dominated_variables", "parity_facts",
                   "failed_literals", "substituted_variables"});
}

TEST_CASE("parities that leave only costly variables give cores, which keep the optimum") {
    Random random(63);
    Tally tally;
    for (int round = 0; round < 200; ++round) {
        INFO("round ", round);
        // Each vertex of a ring with chords has a set number of true edges, counting a costly one of its own.
        constexpr Var vertices = 4;
        Formula formula;
        std::vector<Inequality> sums(vertices);
        for (Var edge = 0; edge < 2 * vertices; ++edge) {
            const Lit lit = Lit::positive(formula.add_variable(false));
            sums[edge % vertices].terms.push_back({1, lit});
            sums[(edge + 1 + edge / vertices) % vertices].terms.push_back({1, random.coin() ? lit : ~lit});
        }
        for (Inequality& sum : sums) {
            const Lit costly(formula.add_variable(false), random.coin());
            formula.objective.terms.push_back({1 + std::int64_t{random.below(3)}, costly});
            sum.terms.push_back({1, costly});
            sum.degree = 2 + std::int64_t{random.below(2)};
            formula.inequalities.push_back(sum);
            formula.inequalities.push_back(Objective{sum.terms, 0}.at_most(sum.degree));
        }
        formula.objective.tidy();
        Bench bench(formula, random_settings(random));
        Statistics statistics;
        const auto reduction = presolve(formula, {}, {bench.settings, bench.counts, statistics}, {.ticks = 20'000});
        REQUIRE((reduction ? least_cost(reduction->formula()) : std::nullopt) == bench.optimum);
        bench.add_to(tally);
    }
    tally.require({"parity_cores"});
}

TEST_CASE("an unfinished elimination of parities invents no facts, so the rounds end") {
    // The cuts of a complete graph: each triangle has an even number of cut edges. No edge is fixed or equals another.
    constexpr Var vertices = 14;
    Formula formula;
    formula.variable_count = vertices * (vertices - 1) / 2;
    const auto edge = [](Var high, Var low) { return Lit::positive(high * (high - 1) / 2 + low); };
    for (Var high = 0; high < vertices; ++high) {
        for (Var middle = 0; middle < high; ++middle) {
            for (Var low = 0; low < middle; ++low) {
                const Lit a = edge(high, middle);
                const Lit b = edge(high, low);
                const Lit c = edge(middle, low);
                formula.clauses.add(std::array{~a, ~b, ~c});
                formula.clauses.add(std::array{~a, b, c});
                formula.clauses.add(std::array{a, ~b, c});
                formula.clauses.add(std::array{a, b, ~c});
            }
        }
    }
    const SearchSettings settings;
    for (std::uint64_t ticks = 5000; ticks < 200'000; ticks *= 2) {
        INFO("ticks ", ticks);
        StrategyCounts counts;
        Statistics statistics;
        REQUIRE(presolve(formula, {}, {settings, counts, statistics}, {.ticks = ticks}));
        CHECK(counts.parity_facts == 0);
        CHECK(counts.presolve_rounds == 1);
    }
}

TEST_CASE("a scattered formula is renumbered, and its solutions still expand") {
    Formula formula = instance_of("path-cover", 400, 0);
    std::vector<Var> numbers(formula.variable_count);
    std::iota(numbers.begin(), numbers.end(), 0);
    Random(1).shuffle(numbers);
    formula.rename([&](Lit lit) { return Lit(numbers[lit.var()], lit.negated()); });
    for (WeightedLit& term : formula.objective.terms) {
        term.coefficient = 100 + std::int64_t{term.literal.var() % 7};
    }
    formula.objective.tidy();
    SearchSettings settings;
    settings.tuning.renumbered_variables = 0;
    StrategyCounts counts;
    Statistics statistics;
    const auto reduction = presolve(formula, {}, {settings, counts, statistics}, {.ticks = 0});
    REQUIRE(counts.renumberings == 1);
    const Formula& reduced = reduction->formula();
    Assignment cover(reduced.variable_count);
    for (std::size_t index = 0; index < reduced.clauses.size(); ++index) {
        CHECK(reduced.clauses[index].back().var() - reduced.clauses[index].front().var() <= 2);
        cover.make_true(reduced.clauses[index].front());
    }
    CHECK(satisfies(reduction->expand(cover), formula));
    CHECK(formula.objective.cost(reduction->expand(cover)) == reduced.objective.cost(cover));
    CHECK(reduction->project(reduction->expand(cover)) == cover);
}
