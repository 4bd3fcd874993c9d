#pragma once

#include "api/portfolio/worker.hpp"

namespace ratchet {

/// What a strategy may use. All of it must outlive the strategy.
struct StrategyResources {
    const Context& context;
    const Options& options;
    /// The LP writes it, and neighbourhood search reads it.
    FractionalGuide& guide;
    /// Is charged for the subproblems that a strategy has solved.
    Work& work;
};

/// The engine is loaded with the incumbent's formula, or null if the role needs none. Throws Interrupted at a stop.
std::unique_ptr<Strategy> make_strategy(Role role, Engine* engine, const StrategyResources& resources,
                                        Terminator* stop);

} // namespace ratchet
