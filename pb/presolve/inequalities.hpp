#pragma once

#include "pb/presolve/changes.hpp"

namespace ratchet {

/// Of the inequalities on the same terms, keeps the one with the highest degree. Notices two that leave
/// a sum no room between them.
void drop_duplicates(Changes& changes);

/// Splits "this literal, or else all of those" into clauses. They propagate as much, and a linear
/// relaxation of them is far tighter.
void split_implications(Changes& changes);

} // namespace ratchet
