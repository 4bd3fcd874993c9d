#pragma once

#include "pb/presolve/changes.hpp"
#include "pb/structure/matrix.hpp"

namespace ratchet {

/// Makes dominated literals false. That keeps an optimal solution, and logs no proof.
void fix_dominated(Changes& changes, const Matrix& matrix);

} // namespace ratchet
