#pragma once

#include "api/portfolio/optimiser.hpp"
#include "test/support/bench.hpp"

namespace ratchet::test {

inline Options mixed_options(Random& random) {
    const auto mostly = [&] { return random.below(5) != 0; };
    return {
        .mode = random.below(4) == 0 ? static_cast<Mode>(random.below(4)) : Mode::automatic,
        .search = random_settings(random),
        .lp = static_cast<Switch>(random.below(4) % 3),
        .parts = {mostly(), mostly(), mostly(), mostly(), mostly(), mostly(), mostly(), mostly(), mostly(), mostly()}};
}

struct Attempt {
    bool is_settled = false;
    /// Absent if no solution was found.
    std::optional<Integer> cost;
};

/// Gives up after `most_ticks`, if there are any. The lower bound must hold all the way.
inline Attempt attempt(const Formula& formula, const Options& options, const std::optional<Integer>& known,
                       Tally& tally, std::optional<std::uint64_t> most_ticks) {
    Optimiser optimiser(formula, options);
    const Bounds bounds =
        optimiser.solve({.budget = {most_ticks.value_or(UINT64_MAX)},
                         .on_solution =
                             [&](const Solution& solution) {
                                 REQUIRE(satisfies(solution.values, formula));
                                 REQUIRE(formula.objective.cost(solution.values) == solution.cost);
                                 return true;
                             },
                         .on_progress = [&] { REQUIRE((!known || optimiser.bounds().lower <= known)); }});
    tally.add(optimiser.work().counts);
    tally.add(optimiser.work().statistics);
    return {bounds.are_final, bounds.best ? std::optional(bounds.best->cost) : std::nullopt};
}

/// Absent if there is no solution.
inline std::optional<Integer> optimise(const Formula& formula, const Options& options,
                                       const std::optional<Integer>& known, Tally& tally) {
    return attempt(formula, options, known, tally, std::nullopt).cost;
}

} // namespace ratchet::test
