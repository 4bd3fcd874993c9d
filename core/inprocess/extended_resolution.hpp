#pragma once

#include "core/inprocess/pair_counts.hpp"
#include "core/search/kernel.hpp"

namespace ratchet {

/// Defines variables for pairs of literals, and uses them in learned clauses.
class ExtendedResolution {
public:
    explicit ExtendedResolution(Kernel& kernel) : kernel_(kernel), trail_(kernel.trail) {}

    /// Conflict analysis has only these two literals of the conflict level left. If a variable stands
    /// for them, returns it, and it can be the asserting literal of the clause.
    Lit asserting_literal(Lit a, Lit b);
    /// Replaces `l1 | l2` by `z` in a clause that is about to be learned, and is ordered for that.
    void abbreviate(std::vector<Lit>& clause);
    /// Call once that clause has been learned. May define a variable.
    void observe(std::span<const Lit> clause);

    [[nodiscard]] bool has_variables() const { return !definitions_.empty(); }
    /// Goes back to the root and drops the less active half of the variables, unless the others build
    /// on them, with every constraint that mentions them. Their numbers are used again. Changes Refs.
    void forget();

private:
    struct Definition {
        Lit defined;
        Lit first;
        Lit second;
    };

    void mark(std::span<const Lit> literals, bool marked);
    [[nodiscard]] Lit find(Lit a, Lit b) const;
    bool replace_pairs(std::vector<Lit>& clause);
    Lit take_variable();
    void define(Lit a, Lit b);
    std::vector<bool> choose_forgotten();

    Kernel& kernel_;
    const Trail& trail_;
    /// Oldest first, so a definition comes after those that it builds on.
    std::vector<Definition> definitions_;
    /// Each definition again, under its first literal.
    std::vector<std::vector<Definition>> by_first_;
    std::vector<Var> spare_variables_;
    std::vector<Lit> previous_;
    PairCounts meetings_;
    /// To be defined after this conflict; absent literals if there is none.
    std::pair<Lit, Lit> frequent_pair_;
    std::vector<bool> marked_;
    std::vector<Definition> matches_;
};

} // namespace ratchet
