#pragma once

#include "pb/lp/relaxation.hpp"

#include <array>
#include <cmath>

namespace ratchet {

/// A branch-and-bound tree that steers a CDCL search to its leaves.
class Tree {
public:
    /// What is known of a node at the time that it is split.
    struct Split {
        /// The first branch makes it true, and is taken first.
        Lit literal;
        double value = 0;
        double objective = 0;
        std::array<double, 2> bounds{};
        /// May be null.
        std::shared_ptr<const Relaxation::Basis> basis{};
    };
    /// How the current leaf was made.
    struct Origin {
        Lit literal;
        /// In the parent's optimum.
        double value = 0;
        double objective = 0;
    };

    Tree(ProofLog& proof, const Tuning& tuning) : proof_(proof), tuning_(tuning) {}

    [[nodiscard]] bool empty() const { return path_.empty(); }
    [[nodiscard]] std::size_t size() const { return nodes_.size() - spare_.size(); }
    /// The least of the open leaves' bounds.
    [[nodiscard]] double bound() const;
    /// Leaves above this are pruned; it decides how long a plunge goes on.
    void set_limit(double limit) { limit_ = limit; }
    void forget_bases();
    /// The objective's values have all been changed to `scale` times themselves plus `shift`.
    void rescale(double scale, double shift);
    void clear();

    void on_backjump(std::uint32_t level);
    /// Takes the search one step towards the current leaf. True if it was there already, or below it.
    bool follow(GrayBox& search);

    // These are for when follow() has returned true.
    [[nodiscard]] std::uint32_t leaf_level() const { return path_.empty() ? 0 : path_.back().level; }
    /// Once for each leaf.
    std::optional<Origin> take_origin();
    /// The parent's basis, once, if the leaf was not reached straight from there.
    std::shared_ptr<const Relaxation::Basis> take_basis();
    void raise_leaf(double bound);
    /// The search must be at the leaf's level.
    void split(GrayBox& search, Split how);

private:
    static constexpr std::uint32_t leaf = UINT32_MAX;
    static constexpr std::uint32_t closed = UINT32_MAX - 1;

    struct Node {
        Split split;
        std::array<std::uint32_t, 2> children{leaf, leaf};
        std::array<bool, 2> is_new{true, true};
        /// The proof's line for the closed branch.
        ConstraintId closure = no_id;

        [[nodiscard]] Lit literal(std::size_t side) const { return side == 0 ? split.literal : ~split.literal; }
        [[nodiscard]] double bound() const { return std::min(split.bounds[0], split.bounds[1]); }
        [[nodiscard]] std::size_t better_side() const {
            return children[0] == closed || (children[1] != closed && split.bounds[1] < split.bounds[0]) ? 1 : 0;
        }
    };
    struct Step {
        std::uint32_t node = 0;
        std::size_t side = 0;
        /// The search's level once the step was taken.
        std::uint32_t level = 0;
    };

    void close(std::size_t side, const Trail& trail);
    void release(std::uint32_t subtree);
    void update_bounds(std::size_t depth);
    void descend();
    void choose_leaf(GrayBox& search);

    ProofLog& proof_;
    const Tuning& tuning_;
    std::vector<Node> nodes_;
    std::vector<std::uint32_t> spare_;
    /// From the root to the current leaf. The search has taken the first `taken_` steps.
    std::vector<Step> path_;
    std::size_t taken_ = 0;
    double limit_ = HUGE_VAL;
    /// Leaves closed since the last jump to the best one.
    std::size_t plunge_ = 0;
    bool wants_basis_ = false;
};

} // namespace ratchet
