#pragma once

#include "core/model/problem.hpp"
#include "encodings/formula_builder.hpp"

namespace ratchet {

/// States a problem's assertions in clauses, whose solutions correspond one to one with the problem's.
void add_assertions(const Problem& problem, FormulaBuilder& builder);

} // namespace ratchet
