#pragma once

#include "pb/presolve/changes.hpp"
#include "pb/structure/matrix.hpp"

namespace ratchet {

/// Makes a literal false if no constraint needs it and it saves nothing, or if another does all its work
/// at no greater cost. That loses solutions but never every optimal one, and logs no proof.
void fix_dominated(Changes& changes, const Matrix& matrix);

} // namespace ratchet
