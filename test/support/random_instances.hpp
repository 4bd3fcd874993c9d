#pragma once

#include "core/model/formula.hpp"
#include "core/model/problem.hpp"
#include "core/search/settings.hpp"
#include "core/util/random.hpp"

#include <array>

namespace ratchet::test {

/// Coefficient sizes on both sides of each step in the ladder of widths.
constexpr std::array<std::uint32_t, 12> interesting_bits{1, 2, 4, 8, 30, 31, 32, 62, 63, 64, 127, 140};

/// From 1 to 2^bits, and often within a little of it.
Integer random_magnitude(Random& random, std::uint32_t bits);
Lit random_literal(Random& random, Var variables);
/// On distinct variables.
std::vector<Lit> random_literals(Random& random, Var variables, std::uint32_t count);

/// Normalised, and true in a little over half of all assignments or more.
Inequality random_inequality(Random& random, Var variables, std::uint32_t bits);
/// Clauses, at-most-ones, cardinalities and PB constraints; satisfiable about half the time.
Formula random_formula(Random& random, Var variables, std::uint32_t bits);
/// With every construct that the format has.
Problem random_problem(Random& random, Format format, Var variables, std::uint32_t bits);

/// Options mixed at random, with limits so low that every technique fires within a few conflicts.
SearchSettings random_settings(Random& random);
/// The same with DPLL, a classic branching heuristic or both. These are too slow for all but small instances.
SearchSettings classic_settings(Random& random);

} // namespace ratchet::test
