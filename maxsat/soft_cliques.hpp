#pragma once

#include "pb/reformulation.hpp"

namespace ratchet {

/// Finds groups of soft literals of which binary clauses let at most one hold, and adds each as a
/// core. One such core of n literals does the work of n - 1 found by search (Ignatiev, Morgado and
/// Marques-Silva 2019). The work is capped. Returns the number of groups.
std::uint64_t add_soft_cliques(const Formula& formula, Reformulation& reformulation, Proof* proof);

} // namespace ratchet
