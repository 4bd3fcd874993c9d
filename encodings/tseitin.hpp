#pragma once

#include "core/model/problem.hpp"
#include "encodings/formula_builder.hpp"

namespace ratchet {

/// States a problem's assertions in clauses (Tseitin 1968). A subformula gets one helper however often it occurs,
/// and none if it is a conjunction or a disjunction that is simply required. Each helper is defined both ways, so the
/// solutions correspond one to one.
void add_assertions(const Problem& problem, FormulaBuilder& builder);

} // namespace ratchet
