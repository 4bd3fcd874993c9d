#pragma once

#include "pb/presolve/changes.hpp"
#include "pb/structure/matrix.hpp"

namespace ratchet {

/// The matrix is that of the changes' formula. No other pass of this round may have lost solutions. Throws Interrupted
/// at a stop.
void fix_parallel_columns(Changes& changes, const Matrix& matrix, Terminator* stop);

} // namespace ratchet
