#pragma once

#include "core/model/formula.hpp"
#include "core/util/tuning.hpp"

namespace ratchet {

/// An odd, or an even, number of these variables are true.
struct Parity {
    std::vector<Var> variables;
    bool odd = false;
};

/// The parity constraints on two variables or more that the clauses spell out.
[[nodiscard]] std::vector<Parity> parities_in(const ClauseList& clauses, const Tuning& tuning);

/// Whether nine constraints in ten, or more, are clauses that together spell out parity constraints.
/// Most other formulas are told apart in one quick pass.
[[nodiscard]] bool is_mostly_parity(const Formula& formula, const Tuning& tuning);

} // namespace ratchet
