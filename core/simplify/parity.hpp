#pragma once

#include "core/model/formula.hpp"

namespace ratchet {

/// Whether nine constraints in ten, or more, are clauses that together spell out parity constraints.
/// Most other formulas are told apart in one quick pass.
[[nodiscard]] bool is_mostly_parity(const Formula& formula);

} // namespace ratchet
