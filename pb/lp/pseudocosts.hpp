#pragma once

#include "pb/lp/tree.hpp"

namespace ratchet {

/// Chooses where to split a leaf: on the variable that raises the objective most on both sides, going by
/// what it has done before. One without a history is tried for a few pivots (Achterberg, Koch and Martin 2005).
class Pseudocosts {
public:
    explicit Pseudocosts(Var variables) : history_(2 * std::size_t{variables}) {}

    /// Making the literal true has led to this objective.
    void observe(const Tree::Origin& origin, double objective);
    /// Making the literal true has left no solution worth having.
    void observe_pruning(Lit lit) { ++history_[lit.index()].prunings; }

    /// At an optimum with a fractional variable. The trials take about this many ticks at most.
    Tree::Split choose(Relaxation& relaxation, GrayBox& search, std::uint64_t trial_ticks);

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
    double try_out(Relaxation& relaxation, GrayBox& search, Lit lit, const Relaxation::Basis& basis);

    /// By literal.
    std::vector<History> history_;
    History overall_;
};

} // namespace ratchet
