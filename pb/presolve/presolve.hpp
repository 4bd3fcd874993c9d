#pragma once

#include "pb/presolve/reduction.hpp"
#include "pb/presolve/rewriting.hpp"
#include "pb/strategy.hpp"

#include <memory>

namespace ratchet {

struct PresolveContext {
    const SearchSettings& settings;
    StrategyCounts& counts;
    /// The work of presolve's engines is added to these.
    Statistics& statistics;
    /// May be null.
    Proof* proof = nullptr;
    /// Without it, as for a subproblem, presolve ends with its rounds.
    SolveComponent solve_component{};
};

/// Simplifies a formula under assumptions, in rounds, for as long as that pays. The result keeps an optimal solution,
/// but not every solution. Null if there is none. `effort` bounds the ticks beyond those of reading the formula.
/// Throws Interrupted at a stop.
[[nodiscard]] std::unique_ptr<Reduction> presolve(const Formula& formula, std::span<const Lit> assumptions,
                                                  const PresolveContext& context, Budget effort);

} // namespace ratchet
