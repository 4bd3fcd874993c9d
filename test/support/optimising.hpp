#pragma once

#include "api/schedule/optimiser.hpp"
#include "test/support/bench.hpp"

namespace ratchet::test {

inline Options mixed_options(Random& random) {
    const auto mostly = [&] { return random.below(5) != 0; };
    return {.mode = random.below(4) == 0 ? static_cast<Mode>(random.below(4)) : Mode::automatic,
            .search = random_settings(random),
            .lp = static_cast<Switch>(random.below(4) % 3),
            .parts = {mostly(), mostly(), mostly(), mostly(), mostly(), mostly(), mostly(), mostly(), mostly()}};
}

/// Absent if there is no solution.
inline std::optional<Integer> optimise(const Formula& formula, const Options& options,
                                       const std::optional<Integer>& known, Tally& tally) {
    Incumbent incumbent(formula, nullptr,
                        [&](std::string_view /*finder*/) { REQUIRE(satisfies(incumbent.solution(), formula)); });
    Optimiser optimiser(incumbent, options, nullptr);
    while (!optimiser.advance(nullptr)) {
        REQUIRE((!known || incumbent.lower_bound() <= *known));
    }
    tally.add(optimiser.work().counts);
    tally.add(optimiser.work().statistics);
    return incumbent.exists() ? std::optional(formula.objective.cost(incumbent.solution())) : std::nullopt;
}

} // namespace ratchet::test
