#pragma once

#include "core/model/implication_graph.hpp"
#include "core/search/kernel.hpp"

namespace ratchet {

/// The graph of a conflict that has been analysed, before the search jumps back.
/// The conflict is a stored constraint, or else the false literals.
[[nodiscard]] ImplicationGraph trace_conflict(Kernel& kernel, Ref conflict, std::span<const Lit> false_literals,
                                              std::span<const Lit> learned_clause);

} // namespace ratchet
