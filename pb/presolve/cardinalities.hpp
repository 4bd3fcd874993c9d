#pragma once

#include "pb/presolve/changes.hpp"

namespace ratchet {

/// States "all but two" and "all but three" in place of the clauses that spell them out. It logs no proof.
void recover_cardinalities(Changes& changes);

} // namespace ratchet
