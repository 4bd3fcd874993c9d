// The bound on the cost in clauses, as in QMaxSAT (Koshimura, Zhang, Fujita and Hasegawa 2012). The cost is encoded at
// the first solution, and only up to that solution's cost. Each later solution adds just the clauses that its tighter
// bound needs. An encoding that outgrows its budget gives way to adders, so no objective exhausts the memory.

#include "pb/linear/clausal_bound.hpp"

#include "core/util/terminator.hpp"

namespace ratchet {

void ClausalBound::require_better(Engine& engine, Terminator* stop) {
    const Objective& objective = incumbent_.objective();
    if (!cost_) {
        cost_.emplace(objective.terms, settings_.encoding, settings_.budget);
    }
    const Var next_variable = engine.add_variables(0);
    const auto draft = cost_->at_most(incumbent_.cost() - objective.offset - 1, next_variable, stop);
    if (!draft) {
        return;
    }
    engine.add_variables(draft->new_variables());
    counts_.bound_variables += draft->new_variables();
    counts_.bound_adder_fallbacks += cost_->fell_back() ? 1 : 0;
    for (std::size_t index = 0; index < draft->clauses().size(); ++index) {
        if (is_stopped(stop, draft->clauses()[index].size())) {
            cost_.reset();
            return;
        }
        engine.add_clause(draft->clauses()[index]);
        ++counts_.bound_clauses;
    }
}

} // namespace ratchet
