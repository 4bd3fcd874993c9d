#include "test/support/families.hpp"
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

/// On new variables.
void append(Formula& whole, Formula part) {
    part.rename([&](Lit lit) { return Lit(whole.variable_count + lit.var(), lit.negated()); });
    whole.variable_count += part.variable_count;
    for (std::size_t index = 0; index < part.clauses.size(); ++index) {
        whole.clauses.add(part.clauses[index]);
    }
    whole.inequalities.insert(whole.inequalities.end(), part.inequalities.begin(), part.inequalities.end());
    whole.objective.terms.insert(whole.objective.terms.end(), part.objective.terms.begin(), part.objective.terms.end());
    whole.objective.offset += part.objective.offset;
    whole.objective.tidy();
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

TEST_CASE("components that presolve leaves are solved side by side, to the sum of their optima") {
    Random random(77);
    Tally tally;
    for (int round = 0; round < 60; ++round) {
        INFO("round ", round);
        Formula whole;
        std::optional<Integer> best = Integer();
        for (std::uint32_t parts = 2 + random.below(3); parts > 0; --parts) {
            Formula part = round % 4 == 0 ? barely_feasible(random, 11) : instance_of("facilities", 2, random.next());
            part = round % 4 == 1 ? instance_of("set-cover", 11, random.next())
                                  : (round % 4 == 2 ? program_for(random, round) : part);
            const std::optional<Integer> optimum = least_cost(part);
            best = best && optimum ? std::optional(*best + *optimum) : std::nullopt;
            append(whole, std::move(part));
        }
        Options options = mixed_options(random);
        options.mode = Mode::automatic;
        options.search.tuning.slice = 5 + random.below(60);
        options.search.tuning.component_slices = random.below(2);
        options.search.tuning.open_components = 1 + random.below(3);
        REQUIRE(optimise(whole, options, best, tally) == best);
        tally(best ? "optima" : "refutations", 1);
    }
    tally.require({"component_turns", "optima", "refutations"});
}

TEST_CASE("presolve that runs again on what the search has fixed keeps the optimum") {
    Random random(78);
    Tally tally;
    Tally plain;
    for (int round = 0; round < 150; ++round) {
        INFO("round ", round);
        const Formula formula = round % 3 == 0
                                    ? instance_of("facilities", 4, random.next())
                                    : instance_of(round % 3 == 1 ? "set-cover" : "multi-knapsack", 16, random.next());
        const std::optional<Integer> best =
            optimise(formula, {.mode = Mode::gray_box, .search = {}}, std::nullopt, plain);
        Options options = mixed_options(random);
        options.mode = Mode::automatic;
        options.search.tuning.slice = 5 + random.below(60);
        options.search.tuning.presolve_restart_fixed = 1;
        REQUIRE(optimise(formula, options, best, tally) == best);
    }
    CHECK(tally.of("presolve_restarts") > 3);
}

TEST_CASE("core-guided search before presolve ends some calls, and leaves true bounds in the others") {
    Random random(77);
    std::array<int, 2> presolved{};
    for (int round = 0; round < 150; ++round) {
        INFO("round ", round);
        const Formula formula = instance_of("set-cover", 14, random.next());
        Options options = mixed_options(random);
        options.mode = Mode::automatic;
        options.search.tuning.slice = 5 + random.below(200);
        options.search.tuning.core_opening_size = 0;
        options.search.tuning.core_opening_ticks = random.below(20);
        const std::optional<Integer> best = least_cost(formula);
        Tally tally;
        REQUIRE(optimise(formula, options, best, tally) == best);
        presolved.at(tally.of("presolve_rounds") > 0 ? 1 : 0) += tally.of("core_openings") > 0 ? 1 : 0;
    }
    CHECK(presolved[0] > 5);
    CHECK(presolved[1] > 5);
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
