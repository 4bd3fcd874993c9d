#pragma once

#include "core/search/kernel.hpp"

namespace ratchet {

/// For each literal, one literal that is known to imply it.
class Dominators {
public:
    explicit Dominators(Kernel& kernel) : kernel_(kernel), trail_(kernel.trail) {}

    void resize();

    /// A literal that implies this one; absent if none is known.
    [[nodiscard]] Lit of(Lit lit) const { return known_[lit.index()]; }
    [[nodiscard]] bool implies(Lit cause, Lit effect) const { return of(effect) == cause || of(~cause) == ~effect; }

    /// Works out the dominator of the literal at this position, from its causes at `first` or later.
    /// If that is a new one, returns true and puts the one it replaces in `old`.
    bool update(std::uint32_t position, std::uint32_t first, Lit& old) {
        const Lit lit = trail_[position];
        const Reason reason = trail_.reason(lit);
        Root root;
        if (reason.is_binary()) {
            root = root_of(reason.cause(), first);
            // A binary clause is kept for good, but the reason may be a learned at-most-one.
            root.fragile = root.fragile || !kernel_.database.has_only_clauses();
        } else if (reason.exists()) {
            root = common_root(lit, reason.ref(), first);
        }
        if (!root.literal.exists()) {
            roots_[position] = {lit, false};
            return false;
        }
        roots_[position] = root;
        old = std::exchange(known_[lit.index()], root.literal);
        fragile_[lit.index()] = root.fragile;
        return old != root.literal;
    }

    /// Learned constraints are about to be deleted.
    void expire_fragile();
    void expire_all();

private:
    /// The earliest literal known to imply another by itself.
    struct Root {
        Lit literal;
        /// The implication may pass through a constraint that can be forgotten.
        bool fragile = false;
    };

    /// For a false cause. One that has not been looked at in this pass is its own root.
    [[nodiscard]] Root root_of(Lit cause, std::uint32_t first) const {
        const std::uint32_t position = trail_.position(cause);
        return position >= first ? roots_[position] : Root{~cause, false};
    }
    Root common_root(Lit implied, Ref ref, std::uint32_t first);

    Kernel& kernel_;
    const Trail& trail_;
    std::vector<Lit> known_;
    std::vector<bool> fragile_;
    /// By trail position, for the current pass.
    std::vector<Root> roots_;
    std::vector<Marks> no_marks_;
    std::vector<Lit> causes_;
};

} // namespace ratchet
