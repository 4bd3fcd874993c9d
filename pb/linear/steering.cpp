// Solution-guided search (Demirović, Chu and Stuckey 2018): decisions take their phases from the incumbent, except that
// the objective's literals prefer their cheap values. Near the incumbent, the next solution is easy to find and often
// barely better. So when the steps stay small we add a bold one: a restart that first decides the costly literals
// false, the heaviest first, as a binary search on the cost would.

#include "pb/linear/steering.hpp"

namespace ratchet {

Steering::Steering(const Context& context)
    : incumbent_(context.incumbent), counts_(context.counts), tuning_(context.settings.tuning) {
    for (const WeightedLit& term : incumbent_.objective().terms) {
        cheap_.push_back(~term.literal);
    }
}

void Steering::follow(Door& door) {
    const Integer& cost = incumbent_.cost();
    const bool small =
        last_cost_ && (*last_cost_ - cost) * tuning_.small_step_divisor < cost - incumbent_.objective().offset;
    small_steps_ = small ? small_steps_ + 1 : 0;
    last_cost_ = cost;
    if (small_steps_ >= tuning_.small_steps) {
        small_steps_ = 0;
        ++counts_.bold_steps;
        door.decide_first(cheap_, tuning_.bold_step_conflicts);
    }
    door.guide_by(incumbent_.values());
    door.prefer(cheap_);
}

} // namespace ratchet
