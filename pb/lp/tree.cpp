// The branch-and-bound tree, with best-bound node selection and plunging (Achterberg 2007). After a leaf is closed, the
// search stays nearby while that leaf's bound is close to the best, and otherwise jumps to the best leaf. The tree
// proves nothing itself, and only steers a CDCL search to its leaves: a branch is closed once the search has made its
// literal false, and the tree reminds the search if it forgets. So the bounds can be floating point.

#include "pb/lp/tree.hpp"

namespace ratchet {

namespace {

/// The decisions so far imply this literal.
std::vector<Lit> consequence(const Trail& trail, Lit lit) {
    std::vector<Lit> clause{lit};
    for (std::uint32_t level = 1; level <= (trail.is_true(lit) ? trail.level(lit) : trail.level()); ++level) {
        clause.push_back(~trail.decision(level));
    }
    return clause;
}

} // namespace

double Tree::bound() const {
    return nodes_[path_.front().node].bound();
}

void Tree::forget_bases() {
    for (Node& node : nodes_) {
        node.split.basis.reset();
    }
}

void Tree::rescale(double scale, double shift) {
    for (Node& node : nodes_) {
        for (double* value : {&node.split.objective, node.split.bounds.data(), &node.split.bounds[1]}) {
            *value = *value * scale + shift;
        }
    }
}

void Tree::clear() {
    if (!path_.empty()) {
        release(path_.front().node);
    }
    path_.clear();
    taken_ = 0;
}

void Tree::on_backjump(std::uint32_t level) {
    while (taken_ > 0 && path_[taken_ - 1].level > level) {
        --taken_;
    }
}

/// While steps remain, every decision on the trail is one of the steps before them.
bool Tree::follow(GrayBox& search) {
    const Trail& trail = search.trail();
    while (taken_ < path_.size()) {
        Step& step = path_[taken_];
        Node& node = nodes_[step.node];
        const Lit lit = node.literal(step.side);
        if (trail.is_true(lit)) {
            close(1 - step.side, trail);
            path_[taken_++].level = trail.level();
        } else if (node.children[1 - step.side] == closed) {
            // The search has forgotten why the other branch is closed.
            const std::vector<Lit> clause = consequence(trail, lit);
            search.add_lemma(clause, proof_.implied(clause));
            return false;
        } else if (trail.is_open(lit)) {
            search.decide(lit);
            path_[taken_++].level = trail.level();
            return false;
        } else {
            close(step.side, trail);
            step.side = 1 - step.side;
            path_.resize(taken_ + 1);
            descend();
            ++plunge_;
            wants_basis_ = true;
            choose_leaf(search);
            search.look_again();
            return false;
        }
    }
    return true;
}

/// Of the next step's node. The branch's literal is false.
void Tree::close(std::size_t side, const Trail& trail) {
    Node& node = nodes_[path_[taken_].node];
    if (node.children[side] == closed) {
        return;
    }
    node.closure = proof_.on() ? proof_.implied(consequence(trail, ~node.literal(side))) : no_id;
    node.split.bounds[side] = HUGE_VAL;
    release(std::exchange(node.children[side], closed));
    update_bounds(taken_);
}

void Tree::release(std::uint32_t subtree) {
    for (std::vector<std::uint32_t> pending{subtree}; !pending.empty();) {
        const std::uint32_t number = pending.back();
        pending.pop_back();
        if (number < closed) {
            const Node node = std::exchange(nodes_[number], {});
            pending.insert(pending.end(), node.children.begin(), node.children.end());
            if (node.closure != no_id) {
                proof_.deleted(node.closure, {});
            }
            spare_.push_back(number);
        }
    }
}

/// The node at this depth has a new bound.
void Tree::update_bounds(std::size_t depth) {
    for (; depth > 0; --depth) {
        nodes_[path_[depth - 1].node].split.bounds[path_[depth - 1].side] = nodes_[path_[depth].node].bound();
    }
}

void Tree::descend() {
    for (std::uint32_t child = 0; (child = nodes_[path_.back().node].children[path_.back().side]) != leaf;) {
        path_.push_back({child, nodes_[child].better_side()});
    }
}

/// A nearby leaf is cheap to solve and may hold a solution, but only the best one can raise the bound.
void Tree::choose_leaf(GrayBox& search) {
    const double here = nodes_[path_.back().node].split.bounds[path_.back().side];
    const bool is_doomed = here > limit_;
    if (is_doomed || here <= bound() ||
        (here <= bound() + tuning_.lp_plunge_gap * (limit_ - bound()) && plunge_ < tuning_.lp_plunge_leaves)) {
        return;
    }
    plunge_ = 0;
    wants_basis_ = true;
    const auto fork = std::find_if(path_.begin(), path_.end(), [&](const Step& step) {
        const auto& bounds = nodes_[step.node].split.bounds;
        return bounds[1 - step.side] < bounds[step.side];
    });
    if (fork == path_.end()) {
        return;
    }
    fork->side = 1 - fork->side;
    path_.erase(fork + 1, path_.end());
    if (const std::size_t depth = path_.size() - 1; depth < taken_) {
        taken_ = depth;
        search.backjump(depth > 0 ? path_[depth - 1].level : search.root_level());
    }
    descend();
}

std::optional<Tree::Origin> Tree::take_origin() {
    if (path_.empty()) {
        return std::nullopt;
    }
    Node& node = nodes_[path_.back().node];
    const std::size_t side = path_.back().side;
    if (!std::exchange(node.is_new[side], false)) {
        return std::nullopt;
    }
    return Origin{node.literal(side), side == 0 ? node.split.value : 1 - node.split.value, node.split.objective};
}

std::shared_ptr<const Relaxation::Basis> Tree::take_basis() {
    if (path_.empty() || !std::exchange(wants_basis_, false)) {
        return nullptr;
    }
    Node& node = nodes_[path_.back().node];
    return node.is_new[1 - path_.back().side] ? node.split.basis : std::exchange(node.split.basis, nullptr);
}

void Tree::raise_leaf(double bound) {
    if (!path_.empty()) {
        double& known = nodes_[path_.back().node].split.bounds[path_.back().side];
        known = known == HUGE_VAL ? bound : std::max(known, bound);
        update_bounds(path_.size() - 1);
    }
}

void Tree::split(GrayBox& search, Split how) {
    if (spare_.empty()) {
        spare_.push_back(static_cast<std::uint32_t>(nodes_.size()));
        nodes_.emplace_back();
    }
    const std::uint32_t number = spare_.back();
    spare_.pop_back();
    nodes_[number].split = std::move(how);
    if (!path_.empty()) {
        nodes_[path_.back().node].children[path_.back().side] = number;
    }
    path_.push_back({number, 0});
    update_bounds(path_.size() - 1);
    choose_leaf(search);
    search.look_again();
}

} // namespace ratchet
