#pragma once

#include "api/options.hpp"
#include "api/schedule/schedule.hpp"
#include "core/model/formula.hpp"
#include "core/proof/proof.hpp"

namespace ratchet {

/// What a portfolio is for.
enum class Occasion {
    /// A short try before any preparation, so that an easy instance stays easy.
    opening,
    main,
    /// The same, where there is room for only one strategy at a time.
    large,
    /// A small problem, with little time and a solution to beat.
    neighbourhood,
};

struct Entrant {
    Role role = Role::gray_box;
    Schedule::Terms terms;
    /// 0 for the strategy as it is, and a number of its own for each varied copy.
    std::uint64_t variant = 0;
};

/// The strategies that suit the options and the formula, with their shares.
[[nodiscard]] std::vector<Entrant> line_up(const Formula& formula, const Options& options, Occasion occasion,
                                           const Proof* proof);

[[nodiscard]] bool breaks_symmetries(const Options& options, Occasion occasion, const Proof* proof);

/// The settings of a strategy's engine.
[[nodiscard]] SearchSettings settings_for(Role role, const Formula& formula, SearchSettings settings);

} // namespace ratchet
