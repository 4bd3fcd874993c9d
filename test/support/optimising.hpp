#pragma once

#include "api/schedule/optimiser.hpp"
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
    Incumbent incumbent(formula, nullptr,
                        [&](std::string_view /*finder*/) { REQUIRE(satisfies(incumbent.solution(), formula)); });
    Optimiser optimiser(incumbent, options, nullptr);
    bool is_settled = false;
    while (!is_settled && (!most_ticks || optimiser.work().statistics.ticks < *most_ticks)) {
        is_settled = optimiser.advance(nullptr);
        REQUIRE((is_settled || !known || incumbent.lower_bound() <= *known));
    }
    tally.add(optimiser.work().counts);
    tally.add(optimiser.work().statistics);
    return {is_settled,
            incumbent.exists() ? std::optional(formula.objective.cost(incumbent.solution())) : std::nullopt};
}

/// Absent if there is no solution.
inline std::optional<Integer> optimise(const Formula& formula, const Options& options,
                                       const std::optional<Integer>& known, Tally& tally) {
    return attempt(formula, options, known, tally, std::nullopt).cost;
}

} // namespace ratchet::test
