#pragma once

#include "core/model/formula.hpp"
#include "core/util/terminator.hpp"

#include <cstddef>
#include <cstdint>
#include <span>
#include <vector>

namespace ratchet {

/// The implication graph of clauses of any length, with a context on each arc.
class ClauseGraph {
public:
    struct Arc {
        std::uint32_t clause = 0;
        /// Where the negation of the arc's source stands in the clause.
        std::uint32_t position = 0;
    };

    /// Once `stop` is set, the clauses not yet read are left out.
    ClauseGraph(const ClauseList& clauses, Var variable_count, Terminator* stop = nullptr);

    [[nodiscard]] Var variable_count() const { return variable_count_; }
    /// Sorted, with no repeated literal and no tautology.
    [[nodiscard]] const ClauseList& clauses() const { return clauses_; }

    /// One arc for each clause that holds `~source`.
    [[nodiscard]] std::span<const Arc> arcs_from(Lit source) const {
        return arcs_between(source.index(), source.index() + 1);
    }
    /// One arc for each clause that mentions the variable.
    [[nodiscard]] std::span<const Arc> arcs_of(Var var) const {
        return arcs_between(Lit::positive(var).index(), Lit::negative(var).index() + 1);
    }

    /// Absent for a unit clause, whose arc says that its source is false.
    [[nodiscard]] Lit target(Arc arc) const {
        const std::span<const Lit> clause = clauses_[arc.clause];
        return clause.size() == 1 ? Lit() : wrapped(clause, arc.position + 1);
    }
    /// Visits the literals that must all be true for the source to imply the target.
    template <class Visit> void for_each_in_context(Arc arc, Visit visit) const {
        const std::span<const Lit> clause = clauses_[arc.clause];
        for (std::size_t offset = 2; offset < clause.size(); ++offset) {
            visit(~wrapped(clause, arc.position + offset));
        }
    }
    /// Visits the literals of which the source implies one: the target and the negated context.
    template <class Visit> void for_each_consequence(Arc arc, Visit visit) const {
        if (const Lit lit = target(arc); lit.exists()) {
            visit(lit);
        }
        for_each_in_context(arc, [&](Lit condition) { visit(~condition); });
    }

private:
    /// Goes round the clause's end at most once, which spares a division.
    static Lit wrapped(std::span<const Lit> clause, std::size_t index) {
        return clause[index < clause.size() ? index : index - clause.size()];
    }
    [[nodiscard]] std::span<const Arc> arcs_between(std::size_t first, std::size_t last) const {
        return {arcs_.data() + starts_[first], starts_[last] - starts_[first]};
    }

    Var variable_count_;
    ClauseList clauses_;
    /// Grouped by source; `starts_` holds where each literal's group begins, and then the end.
    std::vector<Arc> arcs_;
    std::vector<std::size_t> starts_;
};

} // namespace ratchet
