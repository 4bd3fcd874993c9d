#include "core/store/eliminated_clauses.hpp"

namespace ratchet {

void EliminatedClauses::add(Lit pivot, std::span<const Lit> clause, ConstraintId id) {
    literals_.assign(clause.begin(), clause.end());
    std::iter_swap(literals_.begin(), std::find(literals_.begin(), literals_.end(), pivot));
    clauses_.add(literals_, id);
}

void EliminatedClauses::extend(Assignment& model) const {
    for (std::size_t index = clauses_.size(); index-- > 0;) {
        const auto clause = clauses_[index];
        if (std::none_of(clause.begin(), clause.end(), [&](Lit lit) { return model.satisfies(lit); })) {
            model.make_true(clause.front());
        }
    }
}

/// A variable in a clause was eliminated after that clause's own, if at all, so one pass finds them all.
ClauseList EliminatedClauses::take_back(std::vector<bool>& wanted, const Trail& trail) {
    ClauseList kept;
    ClauseList taken;
    for (std::size_t index = 0; index < clauses_.size(); ++index) {
        const auto clause = clauses_[index];
        if (!wanted[clause.front().var()]) {
            kept.add(clause, clauses_.id(index));
            continue;
        }
        taken.add(clause, clauses_.id(index));
        for (const Lit lit : clause) {
            wanted[lit.var()] = trail.is_eliminated(lit.var());
        }
    }
    clauses_ = std::move(kept);
    return taken;
}

} // namespace ratchet
