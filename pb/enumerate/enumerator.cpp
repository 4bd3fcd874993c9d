// Enumeration by blocking clauses, the black-box baseline. Each solution is forbidden by a clause on the projected
// variables, and the solver is called again from the root. Memory and the time for propagation grow with every
// solution, which the gray-box enumerator avoids.

#include "pb/enumerate/enumerator.hpp"

namespace ratchet {

bool BlackBoxEnumerator::advance(Budget budget) {
    const std::uint64_t& ticks = engine_.statistics().ticks;
    std::vector<Lit> blocking;
    for (Meter meter(budget, ticks); meter.has_rest(ticks);) {
        const Outcome outcome = engine_.solve({}, meter.rest(ticks));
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
