// Projected enumeration inside one search, without blocking clauses (after Gebser, Kaufmann and Schaub 2009). It keeps
// a path through the tree of projected assignments. At a model, the path is extended by the decisions that led there.
// When the subtree under the path is done, the deepest step whose other side is unexplored is flipped. The paper limits
// backjumping to protect the path. Here the path is the search's assumptions, so the search learns, backjumps and
// restarts freely: all that it learns holds in every solution.

#include "pb/enumerate/gray_box_enumerator.hpp"

#include "core/store/trail.hpp"

namespace ratchet {

GrayBoxEnumerator::GrayBoxEnumerator(Engine& engine, std::vector<Var> projection, Visit visit)
    : Enumerator(engine, std::move(projection), std::move(visit)) {
    for (const Var var : projection_) {
        is_projected_.resize(std::max<std::size_t>(is_projected_.size(), var + 1));
        is_projected_[var] = true;
    }
}

bool GrayBoxEnumerator::advance(Budget budget) {
    if (!exhausted_ && engine_.solve(path_, budget, this) == Outcome::unsatisfiable) {
        exhausted_ = true;
    }
    return exhausted_;
}

void GrayBoxEnumerator::on_model(GrayBox& search) {
    if (!visit_(search)) {
        search.pause();
    }
    extend_path(search);
}

void GrayBoxEnumerator::on_false_assumption(GrayBox& search, std::size_t index) {
    path_.resize(index + 1);
    flipped_.resize(index + 1);
    leave_subtree(search, path_.size());
}

/// The new steps must fix the whole projection. Decisions do, up to the first on another variable;
/// from there on each projected literal is a step of its own.
void GrayBoxEnumerator::extend_path(GrayBox& search) {
    const Trail& trail = search.trail();
    std::uint32_t level = search.assumption_levels();
    while (level < trail.level() && is_projected(trail.decision(level + 1))) {
        path_.push_back(trail.decision(++level));
    }
    search.assume_decisions_up_to(level);
    const std::size_t assumed = path_.size();
    const auto rest = trail.above(level);
    std::copy_if(rest.begin(), rest.end(), std::back_inserter(path_), [&](Lit lit) { return is_projected(lit); });
    flipped_.resize(path_.size(), false);
    leave_subtree(search, assumed);
}

/// The search already has the first `assumed` steps as its assumptions.
void GrayBoxEnumerator::leave_subtree(GrayBox& search, std::size_t assumed) {
    while (!path_.empty() && flipped_.back()) {
        path_.pop_back();
        flipped_.pop_back();
    }
    if (path_.empty()) {
        exhausted_ = true;
        search.pause();
        return;
    }
    path_.back() = ~path_.back();
    flipped_.back() = true;
    const std::size_t kept = std::min(assumed, path_.size() - 1);
    search.replace_assumptions(kept, std::span(path_).subspan(kept));
}

} // namespace ratchet
