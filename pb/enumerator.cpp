#include "pb/enumerator.hpp"

namespace ratchet {

bool BlackBoxEnumerator::advance(Budget budget) {
    const std::uint64_t start = engine_.statistics().ticks;
    std::vector<Lit> blocking;
    for (std::uint64_t spent = 0; spent < budget.ticks; spent = engine_.statistics().ticks - start) {
        const Outcome outcome = engine_.solve({}, {budget.ticks - spent, budget.stop});
        if (outcome != Outcome::satisfiable) {
            return outcome == Outcome::unsatisfiable;
        }
        const bool wants_more = visit_(engine_);
        const Assignment model = engine_.model();
        blocking.clear();
        for (const Var var : projection_) {
            blocking.push_back(~model.literal(var));
        }
        engine_.add_clause(blocking);
        if (!wants_more) {
            break;
        }
    }
    return false;
}

} // namespace ratchet
