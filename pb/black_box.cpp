#include "pb/black_box.hpp"

namespace ratchet {

bool BlackBoxDriver::advance(Budget budget) {
    const std::uint64_t start = engine_.statistics().ticks;
    for (std::uint64_t spent = 0; spent < budget.ticks; spent = engine_.statistics().ticks - start) {
        const Outcome outcome = engine_.solve({}, {budget.ticks - spent, budget.stop});
        if (outcome != Outcome::satisfiable) {
            return outcome == Outcome::unsatisfiable;
        }
        improve(engine_, "black-box");
    }
    return false;
}

} // namespace ratchet
