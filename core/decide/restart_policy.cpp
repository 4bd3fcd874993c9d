#include "core/decide/restart_policy.hpp"

namespace ratchet {

void RestartPolicy::restarted() {
    conflicts_since_restart_ = 0;
    if (!stable_) {
        return;
    }
    if ((round_ & (~round_ + 1)) == stretch_) {
        ++round_;
        stretch_ = 1;
    } else {
        stretch_ *= 2;
    }
}

void RestartPolicy::switch_phase() {
    if (switches_++ == 0) {
        first_phase_ticks_ = statistics_.ticks;
    }
    const std::uint64_t pair = switches_ / 2 + 1;
    phase_end_ = statistics_.ticks + first_phase_ticks_ * pair * pair;
    stable_ = !stable_;
    conflicts_since_restart_ = 0;
    round_ = stretch_ = 1;
}

} // namespace ratchet
