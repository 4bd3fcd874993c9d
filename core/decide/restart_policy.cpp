// The search alternates between two modes (Oh 2015). A focused phase restarts whenever a fast moving average of the
// glue (LBD) exceeds a slow one (Audemard and Simon 2012; Biere and Fröhlich 2015), which suits refutations. A stable
// phase restarts rarely, by the Luby sequence in Knuth's reluctant doubling, which suits finding models. The phases
// grow quadratically. All but the first are measured in ticks and not in conflicts, so the two modes get equal work.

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
