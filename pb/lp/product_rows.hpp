#pragma once

#include "pb/structure/matrix.hpp"

namespace ratchet {

/// Tightens the linearisation of products (Sherali and Adams 1990). If x times z has a variable for
/// several z of one constraint, that constraint times x is linear too: at most one of those products
/// holds if at most one z does, and only with x; and x implies one of them if one z must hold.
/// Products are recognised by their clauses, whoever wrote those. Returns the number of rows added.
std::uint64_t add_product_rows(Matrix& matrix, Proof* proof);

} // namespace ratchet
