#pragma once

#include "core/search/settings.hpp"
#include "core/store/constraint.hpp"

// Learned constraints live in three tiers, by glue (Oh 2015). The first is kept for good, the second
// for two reductions after its last use, and the third for one.

namespace ratchet {

constexpr std::uint32_t second_tier_glue = 6;

/// Inequalities cost too much to propagate to be kept unused.
inline bool is_permanent(const Constraint& constraint, const Tuning& tuning) {
    return constraint.is_clause() && (constraint.size == 2 || constraint.glue <= tuning.permanent_glue);
}

/// The constraint has just taken part in a conflict.
inline void renew_grace(Constraint& constraint) {
    constraint.grace = constraint.glue <= second_tier_glue ? 2 : 1;
}

} // namespace ratchet
