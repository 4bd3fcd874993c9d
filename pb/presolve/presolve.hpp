#pragma once

#include "pb/reduction.hpp"
#include "pb/strategy.hpp"

namespace ratchet {

/// Simplifies the incumbent's formula in rounds, for as long as that pays. A round propagates, probes,
/// substitutes and subsumes in an engine, then looks for structure. What cannot be logged is left out
/// under a proof. Absent if there is no solution.
///
/// `effort` bounds the ticks beyond those of reading the formula. The engines' work is added to `statistics`.
[[nodiscard]] std::optional<Reduction> presolve(const Context& context, Budget effort, Statistics& statistics);

} // namespace ratchet
