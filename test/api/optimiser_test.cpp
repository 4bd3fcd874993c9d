#include "test/support/optimising.hpp"

using namespace ratchet;
using namespace ratchet::test;

namespace {

/// Random clauses of three literals, so many that half of these have no model. Every variable has a cost.
Formula barely_feasible(Random& random, Var variables) {
    Formula formula;
    formula.variable_count = variables;
    while (formula.clauses.size() < 43 * variables / 10) {
        formula.clauses.add(random_literals(random, variables, 3));
    }
    for (Var var = 0; var < variables; ++var) {
        formula.objective.terms.push_back({random_magnitude(random, 3), Lit(var, random.coin())});
    }
    sort_by_falling_coefficient(formula.objective.terms);
    return formula;
}

} // namespace

TEST_CASE("any mix of strategies agrees with brute force") {
    Random random(73);
    Tally tally;
    for (int round = 0; round < 600; ++round) {
        INFO("round ", round);
        const Formula formula = program_for(random, round);
        Options options = mixed_options(random);
        options.search.tuning.slice = 5 + random.below(60);
        const std::optional<Integer> best = least_cost(formula);
        REQUIRE(optimise(formula, options, best, tally) == best);
    }
    tally.require({"presolve_rounds", "cores", "lp_solves", "flips"});
}

TEST_CASE("any mix of strategies agrees with linear search where all of them get turns") {
    Random random(74);
    Tally tally;
    Tally plain;
    for (int round = 0; round < 150; ++round) {
        INFO("round ", round);
        const Formula formula =
            random_program(random, 30 + 2 * random.below(8), round % 10 == 0 ? 70 : random.below(8));
        const std::optional<Integer> best =
            optimise(formula, {.mode = Mode::gray_box, .search = {}}, std::nullopt, plain);
        Options options = mixed_options(random);
        options.search.tuning.slice = 20 + random.below(200);
        REQUIRE(optimise(formula, options, best, tally) == best);
    }
    tally.require({"symmetries", "neighbourhoods", "neighbourhood_improvements", "shared_clauses", "lp_solves"});
}

TEST_CASE("a search that ignores the objective finds first solutions, and the optimum still follows") {
    Random random(76);
    Tally tally;
    Tally plain;
    for (int round = 0; round < 200; ++round) {
        INFO("round ", round);
        const bool is_small = round % 2 == 0;
        const Formula formula = barely_feasible(random, is_small ? 12 : 50);
        const std::optional<Integer> best =
            is_small ? least_cost(formula)
                     : optimise(formula, {.mode = Mode::gray_box, .search = {}}, std::nullopt, plain);
        Options options = mixed_options(random);
        options.mode = Mode::automatic;
        options.parts.feasibility = true;
        options.search.tuning.feasibility_delay = 0;
        options.search.tuning.slice = 5 + random.below(60);
        REQUIRE(optimise(formula, options, best, tally) == best);
        tally(best ? "optima" : "refutations", 1);
    }
    tally.require({"feasibility_solutions", "eliminated_variables", "optima", "refutations"});
}

TEST_CASE("strategies that have room only one at a time agree with linear search") {
    Random random(75);
    Tally tally;
    Tally plain;
    for (int round = 0; round < 200; ++round) {
        INFO("round ", round);
        const bool is_small = round % 2 == 0;
        const Formula formula =
            is_small ? program_for(random, round) : random_program(random, 40 + 2 * random.below(8), random.below(8));
        const std::optional<Integer> best =
            is_small ? least_cost(formula)
                     : optimise(formula, {.mode = Mode::gray_box, .search = {}}, std::nullopt, plain);
        Options options = mixed_options(random);
        options.search.tuning.slice = 5 + random.below(60);
        options.memory_budget = 0;
        options.search.tuning.tenure_ticks = 1 + random.below(4);
        options.mode = Mode::automatic;
        options.lp = Switch::automatic;
        REQUIRE(optimise(formula, options, best, tally) == best);
    }
    tally.require({"handovers", "flips", "cores", "shared_units", "shared_clauses"});
}
