#pragma once

#include "core/engine.hpp"

namespace ratchet {

/// Clauses that keep, of the solutions that a symmetry maps to each other, the one that is first in
/// lexicographic order (Crawford, Ginsberg, Luks and Roy 1996; in the form of Devriendt, Bogaerts,
/// Bruynooghe and Denecker 2016). Symmetric solutions cost the same. It logs no proof.
class SymmetryBreaking {
public:
    SymmetryBreaking(const Formula& formula, Budget budget);

    [[nodiscard]] std::uint64_t symmetries() const { return symmetries_; }
    [[nodiscard]] const ClauseList& clauses() const { return clauses_; }
    /// The engine holds the formula, and may have variables of its own.
    void add_to(Engine& engine) const;

private:
    void break_symmetry(const std::vector<std::pair<Lit, Lit>>& moves);

    Var formula_variables_;
    Var helpers_ = 0;
    /// Helpers are numbered after the formula's variables.
    ClauseList clauses_;
    std::uint64_t symmetries_ = 0;
};

} // namespace ratchet
