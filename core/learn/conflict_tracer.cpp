#include "core/learn/conflict_tracer.hpp"

#include <array>

namespace ratchet {

namespace {

/// Goes down the trail as the analysis did, so that an inequality is explained by the same literals.
class Tracer {
public:
    explicit Tracer(Kernel& kernel) : kernel_(kernel), trail_(kernel.trail), marks_(trail_.variable_count()) {}

    /// Marks false literals as part of the graph, and returns their negations.
    std::vector<Lit> reach(std::span<const Lit> false_literals) {
        std::vector<Lit> reached;
        for (const Lit lit : false_literals) {
            if (trail_.is_false(lit) && trail_.level(lit) > 0) {
                marks_[lit.var()].seen = true;
                reached.push_back(~lit);
            }
        }
        std::sort(reached.begin(), reached.end());
        reached.erase(std::unique(reached.begin(), reached.end()), reached.end());
        return reached;
    }

    /// `implied` is absent for a conflict.
    std::vector<Lit> reach_causes(Ref ref, Lit implied) {
        const Constraint& constraint = kernel_.database[ref];
        if (constraint.is_clause()) {
            return reach(constraint.literals());
        }
        std::vector<Lit> causes;
        kernel_.database.explain(ref, {implied, marks_, causes});
        // An explanation leans on those that are marked without listing them.
        const std::uint32_t end = implied.exists() ? trail_.position(implied) : trail_.size();
        std::copy_if(constraint.begin(), constraint.end(), std::back_inserter(causes),
                     [&](Lit lit) { return marks_[lit.var()].seen && trail_.is_false_before(lit, end); });
        return reach(causes);
    }

    std::vector<ImplicationGraph::Node> nodes(std::span<const Lit> learned_clause) {
        std::vector<ImplicationGraph::Node> list;
        for (std::uint32_t position = trail_.size(); position-- > trail_.end_of(0);) {
            const Lit lit = trail_[position];
            if (lit == ~learned_clause.front()) {
                // Shrinking may have put in literals that the explanations below do not pass through.
                reach(learned_clause);
            }
            if (!marks_[lit.var()].seen) {
                continue;
            }
            const Reason reason = trail_.reason(lit);
            list.push_back({lit, trail_.level(lit), !reason.exists()});
            if (reason.exists()) {
                list.back().causes =
                    reason.is_binary() ? reach(std::array{reason.cause()}) : reach_causes(reason.ref(), lit);
            }
        }
        std::reverse(list.begin(), list.end());
        return list;
    }

private:
    Kernel& kernel_;
    const Trail& trail_;
    std::vector<Marks> marks_;
};

} // namespace

ImplicationGraph trace_conflict(Kernel& kernel, Ref conflict, std::span<const Lit> false_literals,
                                std::span<const Lit> learned_clause) {
    // Looking must not change the search.
    const Statistics statistics = kernel.statistics;
    Tracer tracer(kernel);
    ImplicationGraph graph;
    graph.conflict = conflict != Ref::none ? tracer.reach_causes(conflict, Lit()) : tracer.reach(false_literals);
    graph.nodes = tracer.nodes(learned_clause);
    graph.learned_clause.assign(learned_clause.begin(), learned_clause.end());
    kernel.statistics = statistics;
    return graph;
}

} // namespace ratchet
