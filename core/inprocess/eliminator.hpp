#pragma once

#include "core/inprocess/gates.hpp"

namespace ratchet {

/// One round of bounded variable elimination.
class Eliminator {
public:
    /// At the root, with no fixed literal in any constraint. A variable may add `growth` clauses.
    Eliminator(Kernel& kernel, std::uint32_t growth);

    /// False if the ticks ran out first. Changes Refs.
    bool run(std::uint64_t ticks);

private:
    std::vector<Var> candidates();
    bool resolve_all(Var var);
    bool resolve(const Constraint& first, const Constraint& second, Var pivot);
    void eliminate(Var var);
    void drop_learned();

    Kernel& kernel_;
    Database& database_;
    std::uint32_t growth_;
    Occurrences occurrences_;
    Gates gates_;
    /// The variables of inequalities and of very long clauses.
    std::vector<bool> is_barred_;
    /// The literals of the first clause of a resolution.
    Stamps marked_;
    std::vector<Lit> resolvent_;
    ClauseList resolvents_;
    bool used_gate_ = false;
};

} // namespace ratchet
