#pragma once

#include "core/model/formula.hpp"

#include <vector>

namespace ratchet {

/// Variables, rising, such that every assignment to them leaves a 2-SAT formula: each clause but a
/// tautology has at most two variables outside them. None can be spared, though a smaller set may
/// exist. The same clauses give the same set.
[[nodiscard]] std::vector<Var> two_sat_backdoor(const ClauseList& clauses, Var variable_count);

} // namespace ratchet
