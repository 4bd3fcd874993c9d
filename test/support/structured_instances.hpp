#pragma once

#include "core/model/formula.hpp"
#include "core/util/random.hpp"

namespace ratchet::test {

/// Short parity constraints, equivalences and AND gates as clauses, with a few inequalities if
/// asked. Random clauses seldom have the regularity that the simplifiers feed on.
Formula random_circuit(Random& random, Var variables, bool with_inequalities);

/// A few of the structures of integer programs, on overlapping variables, with an objective: covers,
/// partitions, cliques of binary clauses, knapsacks, implications, parities and products. Many have a
/// symmetry, and most have solutions.
Formula random_program(Random& random, Var variables, std::uint32_t bits);

} // namespace ratchet::test
