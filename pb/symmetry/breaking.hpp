#pragma once

#include "core/engine.hpp"

namespace ratchet {

/// Clauses that keep, of the solutions that a symmetry maps to each other, the first in lexicographic order.
class SymmetryBreaking {
public:
    /// At a stop it keeps the symmetries found so far, or throws Interrupted if it has yet to look.
    SymmetryBreaking(const Formula& formula, Budget budget, const Tuning& tuning);

    [[nodiscard]] std::uint64_t symmetries() const { return symmetries_; }
    [[nodiscard]] const ClauseList& clauses() const { return clauses_; }
    /// The engine holds the formula, and may have variables of its own.
    void add_to(Engine& engine) const;

private:
    void break_symmetry(const std::vector<std::pair<Lit, Lit>>& moves, std::size_t longest_chain);

    Var formula_variables_;
    Var helpers_ = 0;
    /// Helpers are numbered after the formula's variables.
    ClauseList clauses_;
    std::uint64_t symmetries_ = 0;
};

} // namespace ratchet
