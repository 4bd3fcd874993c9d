#include "pb/steering.hpp"

namespace ratchet {

namespace {
/// A step is small if it saves less than this fraction of what the incumbent still pays.
constexpr int small_step_divisor = 20;
constexpr std::uint32_t bold_step_conflicts = 100;
} // namespace

Steering::Steering(const Context& context)
    : incumbent_(context.incumbent), counts_(context.counts), patience_(context.settings.tuning.small_steps) {
    for (const WeightedLit& term : incumbent_.objective().terms) {
        cheap_.push_back(~term.literal);
    }
}

void Steering::follow(Door& door) {
    const Integer& cost = incumbent_.cost();
    const bool small = last_cost_ && (*last_cost_ - cost) * small_step_divisor < cost - incumbent_.objective().offset;
    small_steps_ = small ? small_steps_ + 1 : 0;
    last_cost_ = cost;
    if (small_steps_ >= patience_) {
        small_steps_ = 0;
        ++counts_.bold_steps;
        door.decide_first(cheap_, bold_step_conflicts);
    }
    door.guide_by(incumbent_.values());
    door.prefer(cheap_);
}

} // namespace ratchet
