#pragma once

#include "pb/lp/tree.hpp"

namespace ratchet {

/// Chooses the variable on which to split a leaf.
class Pseudocosts {
public:
    explicit Pseudocosts(const Tuning& tuning) : tuning_(tuning) {}

    void resize(Var variables) { history_.resize(2 * std::size_t{variables}); }

    /// Making the literal true has led to this objective.
    void observe(const Tree::Origin& origin, double objective);
    /// Making the literal true has left no solution worth having.
    void observe_pruning(Lit lit) { ++history_[lit.index()].prunings; }

    /// At an optimum with a fractional variable. Strong branching stays within the budget.
    Tree::Split choose(Relaxation& relaxation, GrayBox& search, Budget strong_branching);

private:
    struct History {
        /// Rises of the objective for each unit of change.
        double sum = 0;
        double count = 0;
        double prunings = 0;
    };

    [[nodiscard]] double expected_rise(Lit lit, double value) const;
    [[nodiscard]] double score(Lit lit, double rise_if_true, double rise_if_false) const;
    [[nodiscard]] bool is_reliable(Lit lit) const;
    double strong_branch(Relaxation& relaxation, GrayBox& search, Lit lit, const Relaxation::Basis& basis,
                         Terminator* stop);

    const Tuning& tuning_;
    /// By literal.
    std::vector<History> history_;
    History overall_;
};

} // namespace ratchet
