#pragma once

#include "core/model/formula.hpp"
#include "core/model/random.hpp"

namespace ratchet::test {

/// Short parity constraints, equivalences and AND gates as clauses, with a few inequalities if
/// asked. Random clauses seldom have the regularity that the simplifiers feed on.
Formula random_circuit(Random& random, Var variables, bool with_inequalities);

} // namespace ratchet::test
