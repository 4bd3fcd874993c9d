#include "pb/black_box.hpp"

namespace ratchet {

BlackBoxDriver::BlackBoxDriver(Engine& engine, const Context& context, std::optional<BoundEncoding> encoding)
    : LinearSearch(engine, context) {
    if (encoding && context.proof == nullptr) {
        clausal_bound_.emplace(context, *encoding);
    }
}

bool BlackBoxDriver::advance(Budget budget) {
    stop_ = budget.stop;
    catch_up();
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

void BlackBoxDriver::require_better(Door& door) {
    if (clausal_bound_) {
        clausal_bound_->require_better(engine_, stop_);
    } else {
        LinearSearch::require_better(door);
    }
}

} // namespace ratchet
