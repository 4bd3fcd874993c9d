// Hints for reverse unit propagation, as in LRAT (Cruz-Filipe, Heule, Hunt, Kaufmann and Schneider-Kamp 2017): the
// units that the reasons rely on, the reasons in the order of the trail, and the conflict. Unlike LRAT, VeriPB goes
// over the hints until nothing changes, so an inequality that is the reason for several literals is named once. The
// first conflicts get no hints, since the checker has few lines to search then, and the proof stays smaller.

#include "core/learn/hints.hpp"

#include <algorithm>

namespace ratchet {

void Hints::begin(ConstraintId conflict, std::span<const Lit> literals) {
    const SearchSettings& settings = kernel_.settings;
    // These two rewrite the clause after the analysis, so the hints would not fit it.
    const bool is_rewritten = settings.extended_resolution == Switch::on || settings.lazy_simplification == Switch::on;
    const bool is_wanted = kernel_.proof.on() && !kernel_.proof.knows_only_clauses() && !is_rewritten &&
                           kernel_.statistics.conflicts > settings.tuning.unhinted_conflicts;
    conflict_ = is_wanted ? conflict : no_id;
    if (is_on()) {
        positions_.clear();
        units_.clear();
        add_units(literals);
    }
}

void Hints::add_units(std::span<const Lit> literals) {
    for (const Lit lit : literals) {
        if (kernel_.trail.is_false(lit) && kernel_.trail.level(lit) == 0) {
            units_.push_back(kernel_.proof.unit(~lit));
        }
    }
}

std::span<const ConstraintId> Hints::finish() {
    if (!is_on()) {
        return {};
    }
    std::ranges::sort(positions_);
    positions_.erase(std::unique(positions_.begin(), positions_.end()), positions_.end());
    lines_.clear();
    inequalities_.clear();
    for (const std::uint32_t position : positions_) {
        const Reason reason = kernel_.trail.reason(kernel_.trail[position]);
        if (!reason.exists()) {
            continue;
        }
        const Constraint& constraint = kernel_.database[reason.ref()];
        if (constraint.id == no_id) {
            return {};
        }
        if (!constraint.is_clause()) {
            if (std::find(inequalities_.rbegin(), inequalities_.rend(), constraint.id) != inequalities_.rend()) {
                continue;
            }
            inequalities_.push_back(constraint.id);
        }
        lines_.push_back(constraint.id);
        add_units(constraint.literals());
    }
    std::ranges::sort(units_);
    lines_.insert(lines_.begin(), units_.begin(), std::unique(units_.begin(), units_.end()));
    lines_.push_back(std::exchange(conflict_, no_id));
    if (lines_.size() > kernel_.settings.tuning.most_hints) {
        return {};
    }
    ++kernel_.statistics.hinted_clauses;
    return lines_;
}

} // namespace ratchet
