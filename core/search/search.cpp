#include "core/search/search.hpp"

namespace ratchet {

Outcome Search::solve(std::span<const Lit> assumptions, Budget budget, Listener* listener) {
    const std::uint64_t& ticks = kernel_.statistics.ticks;
    tick_limit_ = ticks + std::min(budget.ticks, UINT64_MAX - ticks);
    const bool followed = listener != nullptr && listener->follows_search();
    core_.clear();
    assume(assumptions);

    while (!kernel_.refuted()) {
        if (const Ref conflict = kernel_.propagate(); conflict != Ref::none) {
            resolve(conflict);
        } else if (ticks >= tick_limit_ || (budget.stop != nullptr && budget.stop->load(std::memory_order_relaxed))) {
            return Outcome::unfinished;
        } else if (maintain() || (followed && disturbs(*listener, &Listener::on_fixpoint))) {
            continue;
        } else if (const std::optional<Outcome> outcome = decide(listener)) {
            return *outcome;
        }
    }
    return Outcome::unsatisfiable;
}

void Search::assume(std::span<const Lit> assumptions) {
    const std::span<const Lit> old = assumptions_.all();
    const auto [old_end, new_end] = std::mismatch(old.begin(), old.end(), assumptions.begin(), assumptions.end());
    if (old_end != old.end() || new_end != assumptions.end()) {
        const auto kept = static_cast<std::size_t>(old_end - old.begin());
        kernel_.backjump(assumptions_.replace(kept, assumptions.subspan(kept)));
    }
}

void Search::resolve(Ref conflict) {
    ++kernel_.statistics.conflicts;
    const Trail& trail = kernel_.trail;
    if (trail.level() == 0) {
        kernel_.refute();
        return;
    }
    if (restarts_.stable()) {
        kernel_.brancher.phases().consider(trail, trail.end_of(trail.level() - 1));
    }
    restarts_.on_conflict(learner_.learn_from(conflict));
}

/// Does one of the periodic jobs, if any is due, and says whether it did.
bool Search::maintain() {
    if (root_simplifier_.due()) {
        root_simplifier_.simplify();
    } else if (restarts_.switch_due()) {
        restarts_.switch_phase();
        undo_decisions();
        kernel_.brancher.set_stable(restarts_.stable());
    } else if (restarts_.rephase_due()) {
        ++kernel_.statistics.rephases;
        restarts_.rephased();
        undo_decisions();
        kernel_.brancher.phases().rephase();
    } else if (restarts_.restart_due()) {
        restart();
    } else if (reducer_.due()) {
        reducer_.reduce();
    } else {
        return false;
    }
    return true;
}

void Search::restart() {
    const std::uint32_t floor = assumptions_.levels();
    const std::uint32_t level = kernel_.brancher.reusable_level(floor);
    ++kernel_.statistics.restarts;
    kernel_.statistics.reused_levels += level - floor;
    kernel_.backjump(level);
    restarts_.restarted();
}

/// Opens a level, unless the search is over.
std::optional<Outcome> Search::decide(Listener* listener) {
    Lit lit = assumptions_.next();
    if (lit.exists() && kernel_.trail.is_false(lit)) {
        core_ = learner_.decisions_behind(~lit);
        core_.push_back(lit);
        return Outcome::unsatisfiable;
    }
    if (!lit.exists() && kernel_.trail.size() < kernel_.trail.variable_count()) {
        lit = kernel_.brancher.pick();
    }
    if (lit.exists()) {
        kernel_.decide(lit);
        return std::nullopt;
    }
    if (listener != nullptr && disturbs(*listener, &Listener::on_model)) {
        return std::nullopt;
    }
    return Outcome::satisfiable;
}

/// Calls the listener, and says whether the search must propagate again or pause.
bool Search::disturbs(Listener& listener, void (Listener::*event)(GrayBox&)) {
    const Trail& trail = kernel_.trail;
    if (const std::optional<std::uint32_t> level = kernel_.take_lowest_backjump(); level && listener.follows_search()) {
        listener.on_backjump(*level);
    }
    const Trail::Moment before = trail.now();
    const std::uint32_t size = trail.size();
    GrayBox door(*this);
    (listener.*event)(door);
    return !trail.extends(before) || trail.size() != size || kernel_.has_conflict() || kernel_.refuted() ||
           tick_limit_ == 0;
}

} // namespace ratchet
