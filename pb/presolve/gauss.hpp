#pragma once

#include "pb/presolve/changes.hpp"

namespace ratchet {

/// Gathers parity constraints, from clauses and from equalities taken modulo 2, and adds what Gaussian
/// elimination shows: a contradiction, fixed variables and equal ones. It logs no proof.
void solve_parities(Changes& changes);

} // namespace ratchet
