#include "pb/presolve/presolve.hpp"
#include "test/support/bench.hpp"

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
