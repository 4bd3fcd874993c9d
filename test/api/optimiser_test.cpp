#include "api/schedule/optimiser.hpp"
#include "test/support/bench.hpp"

using namespace ratchet;
using namespace ratchet::test;

namespace {

Options mixed_options(Random& random) {
    const auto mostly = [&] { return random.below(5) != 0; };
    return {.mode = random.below(4) == 0 ? static_cast<Mode>(random.below(4)) : Mode::automatic,
            .search = random_settings(random),
            .lp = static_cast<Switch>(random.below(4) % 3),
            .parts = {mostly(), mostly(), mostly(), mostly(), mostly(), mostly(), mostly(), mostly(), mostly(),
                      mostly(), mostly()}};
}

/// Absent if there is no solution.
std::optional<Integer> optimise(const Formula& formula, const Options& options, const std::optional<Integer>& known,
                                Tally& tally) {
    Incumbent incumbent(formula, nullptr,
                        [&](std::string_view /*finder*/) { REQUIRE(satisfies(incumbent.solution(), formula)); });
    Optimiser optimiser(incumbent, options, nullptr);
    while (!optimiser.advance(nullptr)) {
        REQUIRE((!known || incumbent.lower_bound() <= *known));
    }
    tally.add(optimiser.counts());
    tally.add(optimiser.statistics());
    return incumbent.exists() ? std::optional(formula.objective.cost(incumbent.solution())) : std::nullopt;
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
    tally.require({"symmetries", "neighbourhoods", "neighbourhood_improvements", "look_aheads", "shared_clauses",
                   "lp_solves", "walk_steps"});
}

TEST_CASE("the schedule favours what moves a bound, and starves nothing") {
    Schedule schedule(100, 0);
    for (int runner = 0; runner < 4; ++runner) {
        schedule.add({.least_share = 0.2, .most_share = 4});
    }
    enum Runner { idle, finder, climber, laggard };
    std::array<double, 4> turns{};
    for (int turn = 0; turn < 2000; ++turn) {
        const std::size_t next = schedule.next();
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
    schedule.dismiss(schedule.next());
    const std::size_t after = schedule.next();
    schedule.dismiss(after);
    CHECK(schedule.next() != after);
}
