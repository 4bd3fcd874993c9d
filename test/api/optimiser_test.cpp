#include "test/support/optimising.hpp"

using namespace ratchet;
using namespace ratchet::test;

namespace {

/// Random clauses of three literals, so many that half of these have no model. Every variable has a cost.
Formula barely_feasible(Random& random, Var variables) {
    Formula formula;
    formula.variable_count = formula.first_helper = variables;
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

TEST_CASE("before the first solution, the schedule favours a bound that is far ahead") {
    const auto turns_of_leader = [](double rival_reach) {
        Schedule schedule(100, 0);
        const std::array<std::optional<double>, 3> reaches{1000, rival_reach, std::nullopt};
        std::array<double, 3> turns{};
        for (std::size_t runner = 0; runner < turns.size(); ++runner) {
            schedule.add({.least_share = 0.2, .most_share = 4});
        }
        for (int turn = 0; turn < 1000; ++turn) {
            const std::size_t next = schedule.start_next().value();
            ++turns[next];
            schedule.record(next, {.ticks = 100, .reach = reaches[next]});
        }
        return turns.front() / turns.back();
    };
    CHECK(turns_of_leader(990) < 1.1);
    CHECK(turns_of_leader(10) > 2);
}

TEST_CASE("the schedule favours what moves a bound, and starves nothing") {
    Schedule schedule(100, 0);
    for (int runner = 0; runner < 4; ++runner) {
        schedule.add({.least_share = 0.2, .most_share = 4});
    }
    enum Runner { idle, finder, climber, laggard };
    std::array<double, 4> turns{};
    for (int turn = 0; turn < 2000; ++turn) {
        const std::size_t next = schedule.start_next().value();
        const double reach = next == climber ? 900 + 0.05 * turns[next] : 10;
        ++turns[next];
        schedule.record(next, {.ticks = 100,
                               .found_solution = next == finder,
                               .reach = next >= climber ? std::optional(reach) : std::nullopt,
                               .promise = std::nullopt,
                               .cost = 1000});
    }
    CHECK(turns[finder] > 5 * turns[idle]);
    CHECK(turns[climber] > 5 * turns[laggard]);
    CHECK(std::min(turns[idle], turns[laggard]) > 30);
    for (int runner = 0; runner < 4; ++runner) {
        schedule.record(schedule.start_next().value(), {.is_last = true});
    }
    CHECK_FALSE(schedule.start_next().has_value());
}

TEST_CASE("the schedule gives a runner one turn at a time, and little credit for those that it could not take") {
    Schedule schedule(100, 0);
    schedule.add({.least_share = 0.01, .most_share = 100});
    schedule.add({});
    schedule.add({});
    const std::size_t star = schedule.start_next().value();
    for (int turn = 0; turn < 1000; ++turn) {
        const std::size_t other = schedule.start_next().value();
        REQUIRE(other != star);
        schedule.record(other, {.ticks = 100});
        schedule.record(star, {.ticks = 100, .found_solution = true, .cost = 1});
        std::size_t next = schedule.start_next().value();
        // At first the others have yet to have their turns.
        for (; turn < 2 && next != star; next = schedule.start_next().value()) {
            schedule.record(next, {.ticks = 100});
        }
        REQUIRE(next == star);
    }
    schedule.record(star, {.ticks = 100'000, .cost = 1});
    CHECK(schedule.start_next() != star);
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
        options.search.tuning.large_formula = 0;
        options.mode = Mode::automatic;
        options.lp = Switch::automatic;
        REQUIRE(optimise(formula, options, best, tally) == best);
    }
    tally.require({"handovers", "flips", "cores", "shared_units", "shared_clauses"});
}
