#include "core/learn/learning_policy.hpp"

namespace ratchet {

namespace {

std::uint64_t learned_inequalities(const Statistics& statistics) {
    return statistics.learned_cardinalities + statistics.learned_pb;
}

} // namespace

void LearningPolicy::change_turn() {
    cutting_planes_ = !cutting_planes_;
    if (cutting_planes_) {
        at_turn_start_ = statistics_;
        turn_end_ = statistics_.ticks + turn_ticks_;
        return;
    }
    const std::uint64_t conflicts = statistics_.conflicts - at_turn_start_.conflicts;
    const std::uint64_t stronger = learned_inequalities(statistics_) - learned_inequalities(at_turn_start_);
    const std::uint64_t clause_share = 10 * stronger < conflicts ? 8 : 1;
    turn_end_ = statistics_.ticks + clause_share * turn_ticks_;
    turn_ticks_ += turn_ticks_ / 2;
}

} // namespace ratchet
