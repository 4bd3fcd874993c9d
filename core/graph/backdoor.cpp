// A strong backdoor to 2-SAT, from the clause graph (Jabbour, "Formules CNF et graphes", algorithm 1). Take one arc for
// each clause: once the variables of their contexts are assigned, only binary clauses are left. The paper picks the
// arcs greedily and then drops the variables that it can spare. That result is often far from the smallest, so a local
// search follows here, which forces one variable out, repairs the set, and keeps the result unless it is larger.

#include "core/graph/backdoor.hpp"

#include "core/graph/clause_graph.hpp"
#include "core/util/random.hpp"

#include <algorithm>
#include <utility>

namespace ratchet {

namespace {

/// The source and the target of a clause's arc: its variables that may stay outside the backdoor.
constexpr std::uint32_t arc_ends = 2;
constexpr std::uint64_t exchanges_per_variable = 200;
constexpr std::uint64_t most_search_ticks = 100'000'000;

ClauseList longer_than_binary(const ClauseList& clauses) {
    ClauseList longer;
    for (std::size_t index = 0; index < clauses.size(); ++index) {
        if (clauses[index].size() > arc_ends) {
            longer.add(clauses[index]);
        }
    }
    return longer;
}

class BackdoorSearch {
public:
    explicit BackdoorSearch(const ClauseGraph& graph)
        : graph_(graph), places_(graph.variable_count(), outside), queued_(graph.variable_count(), false) {
        for (std::size_t clause = 0; clause < graph.clauses().size(); ++clause) {
            outsiders_.push_back(static_cast<std::uint32_t>(graph.clauses()[clause].size()));
        }
    }

    std::vector<Var> run() {
        take_contexts();
        drop_spare_members();
        const std::uint64_t last_tick = ticks_ + most_search_ticks;
        for (std::uint64_t left = exchanges_per_variable * members_.size(); left > 0 && ticks_ < last_tick; --left) {
            exchange(members_[random_.below(members_.size())]);
        }
        std::sort(members_.begin(), members_.end());
        return members_;
    }

private:
    using Arc = ClauseGraph::Arc;
    static constexpr std::uint32_t outside = UINT32_MAX;

    /// Each clause's arc joins its two rarest variables that are not yet in a context.
    void take_contexts() {
        for (std::uint32_t clause = 0; clause < graph_.clauses().size(); ++clause) {
            std::vector<Var> variables = variables_outside(clause);
            sort_rarest_first(variables);
            for (std::size_t index = arc_ends; index < variables.size(); ++index) {
                insert(variables[index]);
            }
        }
    }

    void drop_spare_members() {
        std::vector<Var> variables = members_;
        sort_rarest_first(variables);
        for (const Var var : variables) {
            if (spare(var)) {
                remove(var);
            }
        }
    }

    /// Forces a member out, mends the clauses that this breaks, and drops the members that the mending
    /// has made spare. Undone if the backdoor grew, so it stays minimal and drifts among equal sizes.
    void exchange(Var leaver) {
        entered_.clear();
        left_.assign(1, leaver);
        remove(leaver);
        for (const Arc arc : graph_.arcs_of(leaver)) {
            if (outsiders_[arc.clause] > arc_ends) {
                std::vector<Var> others = variables_outside(arc.clause);
                std::erase(others, leaver);
                entered_.push_back(others[random_.below(others.size())]);
                insert(entered_.back());
            }
        }
        for (const Var var : members_near_entered()) {
            queued_[var] = false;
            if (spare(var)) {
                left_.push_back(var);
                remove(var);
            }
        }
        if (entered_.size() > left_.size()) {
            // In this order, because a variable may have entered and left again.
            std::for_each(left_.begin(), left_.end(), [this](Var var) { insert(var); });
            std::for_each(entered_.begin(), entered_.end(), [this](Var var) { remove(var); });
        }
    }

    /// The only members that can have become spare. Each is marked as queued.
    std::vector<Var> members_near_entered() {
        std::vector<Var> near;
        for (const Var var : entered_) {
            for (const Arc arc : graph_.arcs_of(var)) {
                if (outsiders_[arc.clause] >= arc_ends) {
                    continue;
                }
                for (const Lit lit : visit(arc.clause)) {
                    if (places_[lit.var()] != outside && !queued_[lit.var()]) {
                        queued_[lit.var()] = true;
                        near.push_back(lit.var());
                    }
                }
            }
        }
        return near;
    }

    bool spare(Var var) {
        const std::span<const Arc> arcs = graph_.arcs_of(var);
        return std::all_of(arcs.begin(), arcs.end(), [this](Arc arc) {
            ++ticks_;
            return outsiders_[arc.clause] < arc_ends;
        });
    }

    void insert(Var var) {
        places_[var] = static_cast<std::uint32_t>(members_.size());
        members_.push_back(var);
        for (const Arc arc : graph_.arcs_of(var)) {
            ++ticks_;
            --outsiders_[arc.clause];
        }
    }

    void remove(Var var) {
        members_[places_[var]] = members_.back();
        places_[members_.back()] = places_[var];
        members_.pop_back();
        places_[var] = outside;
        for (const Arc arc : graph_.arcs_of(var)) {
            ++ticks_;
            ++outsiders_[arc.clause];
        }
    }

    std::span<const Lit> visit(std::uint32_t clause) {
        ticks_ += graph_.clauses()[clause].size();
        return graph_.clauses()[clause];
    }

    std::vector<Var> variables_outside(std::uint32_t clause) {
        std::vector<Var> variables;
        for (const Lit lit : visit(clause)) {
            if (places_[lit.var()] == outside) {
                variables.push_back(lit.var());
            }
        }
        return variables;
    }

    void sort_rarest_first(std::vector<Var>& variables) const {
        std::sort(variables.begin(), variables.end(), [this](Var a, Var b) {
            return std::pair(graph_.arcs_of(a).size(), a) < std::pair(graph_.arcs_of(b).size(), b);
        });
    }

    const ClauseGraph& graph_;
    Random random_{0};
    std::vector<Var> members_;
    /// Each variable's index in `members_`, or `outside`.
    std::vector<std::uint32_t> places_;
    /// For each clause, how many of its variables are not members.
    std::vector<std::uint32_t> outsiders_;
    std::vector<bool> queued_;
    /// What the current exchange has changed.
    std::vector<Var> entered_;
    std::vector<Var> left_;
    std::uint64_t ticks_ = 0;
};

} // namespace

std::vector<Var> two_sat_backdoor(const ClauseList& clauses, Var variable_count) {
    const ClauseGraph graph(longer_than_binary(clauses), variable_count);
    return BackdoorSearch(graph).run();
}

} // namespace ratchet
