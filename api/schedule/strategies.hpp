#pragma once

#include "api/options.hpp"
#include "api/schedule/role.hpp"
#include "api/schedule/stage.hpp"
#include "core/engine.hpp"
#include "pb/fractional_guide.hpp"
#include "pb/strategy.hpp"

namespace ratchet {

/// What a strategy may use. All of it must outlive the strategy.
struct Kit {
    const Context& context;
    const Options& options;
    /// The LP writes it, and neighbourhood search reads it.
    FractionalGuide& guide;
    /// Is charged for the engines that a strategy builds for itself.
    Work& work;
};

/// The engine is loaded with the incumbent's formula, or null if the role needs none.
std::unique_ptr<Strategy> make_strategy(Role role, Engine* engine, const Kit& kit);

} // namespace ratchet
