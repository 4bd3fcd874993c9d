// The conflict side is the inequality that cutting-planes analysis adds reasons to (Elffers and Nordström 2018). It is
// indexed by variable, so that adding a reason costs the reason's length and not its own, and it is always saturated.
// It follows the trail back through one level at a time, and keeps its slack at the level below up to date, so the test
// for whether it is asserting seldom reads its terms.

#include "core/learn/conflict_side.hpp"

#include <cstdlib>
#include <utility>

namespace ratchet {

void ConflictSide::assign(const SmallInequality& inequality, Derivation& steps) {
    for (const Var var : variables_) {
        entries_[var] = {};
    }
    entries_.resize(trail_.variable_count());
    variables_.clear();
    frontier_.clear();
    degree_ = saturated_degree_ = lasting_sum_ = 0;
    coefficient_bound_ = 0;
    level_ = end_ = 0;
    add(inequality, 1);
    saturate(steps);
}

void ConflictSide::add(const SmallInequality& inequality, std::int64_t factor) {
    statistics_.ticks += 2 + inequality.terms.size() / 2;
    degree_ += Int128{inequality.degree} * factor;
    grown_.clear();
    for (const auto& [coefficient, lit] : inequality.terms) {
        Entry& entry = entries_[lit.var()];
        if (!entry.listed) {
            entry.listed = true;
            variables_.push_back(lit.var());
        }
        const std::int64_t added = coefficient * factor;
        const std::int64_t cancelled = std::min(this->coefficient(~lit), added);
        entry.coefficient += lit.negated() ? -added : added;
        if (cancelled > 0) {
            degree_ -= cancelled;
            lasting_sum_ -= lasts(~lit) ? cancelled : 0;
            frontier_sum_ -= is_in_frontier(~lit) ? cancelled : 0;
        }
        if (added == cancelled) {
            continue;
        }
        lasting_sum_ += lasts(lit) ? added - cancelled : 0;
        const std::int64_t magnitude = std::abs(entry.coefficient);
        coefficient_bound_ = std::max(coefficient_bound_, magnitude);
        if (magnitude > saturated_degree_) {
            grown_.push_back(lit.var());
        }
        if (is_in_frontier(lit)) {
            frontier_sum_ += added - cancelled;
            frontier_coefficient_bound_ = std::max(frontier_coefficient_bound_, magnitude);
            if (!std::exchange(entry.in_frontier, true)) {
                frontier_.push_back(lit.var());
            }
        }
    }
}

void ConflictSide::clip(Var var) {
    std::int64_t& coefficient = entries_[var].coefficient;
    if (std::abs(coefficient) > degree_) {
        lasting_sum_ -= lasts(literal(var)) ? std::abs(coefficient) - degree_ : 0;
        frontier_sum_ -= is_in_frontier(literal(var)) ? std::abs(coefficient) - degree_ : 0;
        coefficient = static_cast<std::int64_t>(coefficient < 0 ? -degree_ : degree_);
    }
}

void ConflictSide::saturate(Derivation& steps) {
    assert(degree_ > 0);
    if (coefficient_bound_ > degree_) {
        // Unless the degree fell, only a coefficient that has just grown can be above it.
        const bool has_fallen = degree_ < saturated_degree_;
        const std::vector<Var>& suspects = has_fallen ? variables_ : grown_;
        statistics_.ticks += suspects.size() / 4;
        coefficient_bound_ = has_fallen ? 0 : static_cast<std::int64_t>(degree_);
        for (const Var var : suspects) {
            clip(var);
            coefficient_bound_ = std::max(coefficient_bound_, std::abs(entries_[var].coefficient));
        }
        steps.saturate();
    }
    saturated_degree_ = degree_;
}

void ConflictSide::extract(Inequality& into) const {
    into.terms.clear();
    for (const Var var : variables_) {
        if (entries_[var].coefficient != 0) {
            into.terms.push_back({std::abs(entries_[var].coefficient), literal(var)});
        }
    }
    into.degree = Integer(degree_);
    statistics_.ticks += variables_.size();
}

void ConflictSide::enter_level_before(std::uint32_t end) {
    const auto is_false = [&](Var var) {
        return entries_[var].coefficient != 0 && trail_.is_false_before(literal(var), end);
    };
    level_ = 0;
    for (const Var var : variables_) {
        level_ = is_false(var) ? std::max(level_, trail_.level(literal(var))) : level_;
    }
    end_ = end;
    frontier_.clear();
    lasting_sum_ = frontier_sum_ = 0;
    frontier_coefficient_bound_ = 0;
    for (const Var var : variables_) {
        Entry& entry = entries_[var];
        lasting_sum_ += lasts(literal(var)) ? std::abs(entry.coefficient) : 0;
        entry.in_frontier = is_false(var) && trail_.level(literal(var)) == level_;
        if (entry.in_frontier) {
            frontier_.push_back(var);
            frontier_sum_ += std::abs(entry.coefficient);
            frontier_coefficient_bound_ = std::max(frontier_coefficient_bound_, std::abs(entry.coefficient));
        }
    }
    statistics_.ticks += variables_.size() / 2;
}

std::uint32_t ConflictSide::first_falsified_level() {
    std::vector<std::pair<std::uint32_t, std::int64_t>> false_terms;
    for (const Var var : variables_) {
        if (const Lit lit = literal(var); entries_[var].coefficient != 0 && !lasts(lit)) {
            false_terms.emplace_back(trail_.level(lit), std::abs(entries_[var].coefficient));
        }
    }
    statistics_.ticks += variables_.size() / 2 + false_terms.size();
    std::make_heap(false_terms.begin(), false_terms.end());
    Int128 slack = slack_below_level();
    for (auto end = false_terms.end(); end != false_terms.begin(); std::pop_heap(false_terms.begin(), end--)) {
        if ((slack += false_terms.front().second) >= 0) {
            return false_terms.front().first;
        }
    }
    return 0;
}

Lit ConflictSide::latest_of_frontier(std::uint32_t end) {
    std::uint32_t position = end - 1;
    while (coefficient(~trail_[position]) == 0) {
        --position;
    }
    statistics_.ticks += (end - position) / 8;
    return trail_[position];
}

void ConflictSide::move_back_to(std::uint32_t end) {
    frontier_sum_ -= coefficient(~trail_[end]);
    end_ = end;
}

bool ConflictSide::is_asserting() {
    if (frontier_coefficient_bound_ > slack_below_level()) {
        statistics_.ticks += frontier_.size() / 4;
        frontier_coefficient_bound_ = 0;
        std::erase_if(frontier_, [&](Var var) {
            Entry& entry = entries_[var];
            entry.in_frontier = entry.coefficient != 0 && is_in_frontier(literal(var));
            frontier_coefficient_bound_ =
                std::max(frontier_coefficient_bound_, entry.in_frontier ? std::abs(entry.coefficient) : 0);
            return !entry.in_frontier;
        });
    }
    return frontier_coefficient_bound_ > slack_below_level();
}

} // namespace ratchet
