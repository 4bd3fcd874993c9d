// The implication graph of 2-SAT, extended to any clause (Jabbour, "Formules CNF et graphes"). The clause `a | b | c |
// d` gives an arc from `~a` to `b` that holds in the context `~c & ~d`. This is the paper's ordered graph: one arc for
// each literal of a clause, leading to the next literal. An arc only points into its clause, and does not store its
// context, so memory is linear in the clauses.

#include "core/graph/clause_graph.hpp"

#include "core/model/clause.hpp"
#include "core/util/terminator.hpp"

#include <numeric>

namespace ratchet {

ClauseGraph::ClauseGraph(const ClauseList& clauses, Var variable_count, Terminator* stop)
    : variable_count_(variable_count), starts_(2 * std::size_t{variable_count} + 1, 0) {
    std::vector<Lit> literals;
    for (std::size_t index = 0; index < clauses.size() && !is_stopped(stop, clauses[index].size()); ++index) {
        literals.assign(clauses[index].begin(), clauses[index].end());
        if (make_distinct(literals)) {
            clauses_.add(literals, clauses.id(index));
            for (const Lit lit : literals) {
                ++starts_[(~lit).index()];
            }
        }
    }

    // Each group is filled from its end, which leaves its entry at its beginning.
    std::partial_sum(starts_.begin(), starts_.end(), starts_.begin());
    arcs_.resize(starts_.back());
    for (auto index = static_cast<std::uint32_t>(clauses_.size()); index-- > 0;) {
        std::uint32_t position = 0;
        for (const Lit lit : clauses_[index]) {
            arcs_[--starts_[(~lit).index()]] = {index, position++};
        }
    }
}

} // namespace ratchet
