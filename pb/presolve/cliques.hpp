#pragma once

#include "pb/presolve/changes.hpp"
#include "pb/structure/matrix.hpp"

namespace ratchet {

/// Covers binary clauses by at-most-one constraints, grown greedily in the conflict graph, and drops
/// the clauses that an at-most-one implies. The matrix is that of the formula.
void recover_at_most_ones(Changes& changes, const Matrix& matrix, std::size_t smallest);

} // namespace ratchet
