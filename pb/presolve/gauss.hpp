#pragma once

#include "pb/presolve/changes.hpp"

namespace ratchet {

/// Adds the contradiction, units or equivalences that the parity constraints imply. It logs no proof.
void solve_parities(Changes& changes);

} // namespace ratchet
