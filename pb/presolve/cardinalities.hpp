#pragma once

#include "pb/presolve/changes.hpp"

namespace ratchet {

/// Where every three, or every four, of some literals form a clause, states "all but two", or "all but
/// three", in their place (Biere, Le Berre, Lonca and Manthey 2014). It logs no proof.
void recover_cardinalities(Changes& changes);

} // namespace ratchet
