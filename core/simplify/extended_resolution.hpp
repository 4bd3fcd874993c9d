#pragma once

#include "core/search/kernel.hpp"
#include "core/simplify/pair_counts.hpp"

namespace ratchet {

/// Local extended resolution (Audemard, Katsirelos and Simon 2010). When two successive learned
/// clauses are `~l1 | A` and `~l2 | A`, the search is about to do the same work twice, once for each
/// literal. A new variable `z <-> l1 | l2` lets later clauses do it once.
///
/// A second source of pairs makes this reliable: two literals that together stand between a conflict
/// and its cause, again and again (dual implication points; Buss, Chung, Ganesh and Oliveras 2024).
class ExtendedResolution {
public:
    explicit ExtendedResolution(Kernel& kernel) : kernel_(kernel), trail_(kernel.trail) {}

    /// Conflict analysis has only these two literals of the conflict level left. If a variable stands
    /// for them, returns it, and it can be the asserting literal of the clause.
    Lit stand_in(Lit a, Lit b);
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
