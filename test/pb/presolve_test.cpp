#include "pb/presolve/presolve.hpp"
#include "pb/symmetry/breaking.hpp"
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
        const std::optional<Reduction> reduction = presolve(bench.context, {.ticks = random.below(20'000)}, statistics);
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

TEST_CASE("symmetry breaking loses solutions but never the optimum") {
    Random random(63);
    int pruned = 0;
    for (int round = 0; round < 500; ++round) {
        INFO("round ", round);
        Bench bench(random_program(random, 8, round % 3), {});
        const SymmetryBreaking breaking(bench.formula, {.ticks = round % 5 == 0 ? 300U : 100'000U});
        Engine& engine = bench.engine();
        engine.add_variables(random.below(3));
        breaking.add_to(engine);
        std::optional<Integer> best;
        for (const Assignment& model :
             breaking.symmetries() > 0 ? all_models(bench.formula) : std::vector<Assignment>()) {
            std::vector<Lit> literals;
            for (Var var = 0; var < model.size(); ++var) {
                literals.push_back(model.literal(var));
            }
            const Integer cost = bench.formula.objective.cost(model);
            if (engine.solve(literals) == Outcome::satisfiable) {
                best = std::min(cost, best.value_or(cost));
            } else {
                ++pruned;
            }
        }
        REQUIRE((breaking.symmetries() == 0 || best == bench.optimum));
    }
    CHECK(pruned > 500);
}
