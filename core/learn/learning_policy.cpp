// Cutting planes are exponentially stronger than resolution on some formulas, and only slower on others. Sat4j runs a
// solver of each kind side by side (Le Berre and Parrain 2010). Under `auto`, we let the two kinds of analysis take
// turns of growing length in one search, so each builds on what the other has learned. Cutting planes get less time
// when what they learn is mostly clauses anyway.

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
    const std::uint64_t clause_share =
        tuning_.conflicts_per_inequality * stronger < conflicts ? tuning_.clause_turn_factor : 1;
    turn_end_ = statistics_.ticks + clause_share * turn_ticks_;
    turn_ticks_ += turn_ticks_ / 2;
}

} // namespace ratchet
