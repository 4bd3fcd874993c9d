// Learned constraints live in three tiers, by glue, or LBD (Oh 2015). The first is kept for good, the second for two
// reductions after its last use, and the third for one. Only clauses can be in the first.

#pragma once

#include "core/search/settings.hpp"
#include "core/store/constraint.hpp"

namespace ratchet {

/// Inequalities cost too much to propagate to be kept unused.
inline bool is_permanent(const Constraint& constraint, const Tuning& tuning) {
    return constraint.is_clause() && (constraint.size == 2 || constraint.glue <= tuning.permanent_glue);
}

/// The constraint has just taken part in a conflict.
inline void mark_used(Constraint& constraint, const Tuning& tuning) {
    constraint.used = constraint.glue <= tuning.second_tier_glue ? 2 : 1;
}

} // namespace ratchet
