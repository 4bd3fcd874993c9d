// Linear search through the black-box door, which is algorithm 1 of Le Berre and Lonca: solve, require a lower cost,
// solve again. Each round is a new call of an incremental solver, from the root, and keeps what was learned. The bound
// is a native constraint, or else encoded in clauses for comparison with solvers that have only those.

#include "pb/linear/black_box.hpp"

namespace ratchet {

BlackBoxDriver::BlackBoxDriver(Engine& engine, const Context& context, std::optional<BoundEncoding> encoding)
    : LinearSearch(engine, context) {
    if (encoding && context.proof == nullptr && !engine.is_retractable()) {
        clausal_bound_.emplace(context, *encoding);
    }
}

bool BlackBoxDriver::advance(Budget budget) {
    stop_ = budget.stop;
    catch_up();
    const std::uint64_t& ticks = engine_.statistics().ticks;
    for (Meter meter(budget, ticks); meter.has_rest(ticks) && !context_.incumbent.is_optimal();) {
        const Outcome outcome = engine_.solve({}, meter.rest(ticks));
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
