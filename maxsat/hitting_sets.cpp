// Implicit hitting sets (Davies and Bacchus 2011, 2013). A master problem picks the cheapest costly literals that hit
// every core so far, which is a lower bound. The engine assumes that no others are paid, and finds either a solution
// or more cores. Unlike OLL's, the cores stay on the objective's own literals, and weights are never split, which pays
// where they are many and distinct. The master starts with the constraints that have only costly variables.
//
// After each core, the set grows by its literal with the most cores for its weight, so one solve of the master yields
// many. MaxHS gives the master to a MIP solver. Here it goes to our own branch and cut, which keeps its rows and basis,
// and any set that is cheaper than the incumbent is tried without waiting for the cheapest.

#include "maxsat/hitting_sets.hpp"

namespace ratchet {

bool HittingSets::suits(const Formula& formula, const Tuning& tuning) {
    const auto& terms = formula.objective.terms;
    std::size_t distinct = 0;
    for (std::size_t index = 0; index < terms.size(); ++index) {
        distinct += index == 0 || terms[index].coefficient != terms[index - 1].coefficient ? 1 : 0;
    }
    // With every variable costly, the master is the problem itself, which the LP has already.
    return distinct >= tuning.hitting_set_weights && terms.size() < formula.variable_count &&
           terms.size() <= tuning.lp_most_variables;
}

HittingSets::HittingSets(Engine& engine, const Context& context, const MakeSubsearch& make_search)
    : engine_(engine), context_(context), master_variables_(context.incumbent.formula().variable_count, absent),
      lower_bound_(context.incumbent.objective().offset) {
    master_.objective.offset = lower_bound_;
    for (const auto& [weight, lit] : context.incumbent.objective().terms) {
        master_variables_[lit.var()] = master_.add_variable(false);
        master_.objective.terms.push_back({weight, in_master(lit)});
        weights_.add(lit, weight);
        const Lit cheap = ~lit;
        engine_.prefer({&cheap, 1});
    }
    core_counts_.resize(master_.variable_count);
    seed();
    search_ = make_search(master_);
}

void HittingSets::seed() {
    const Formula& formula = context_.incumbent.formula();
    const auto is_costly = [&](const WeightedLit& term) { return master_variables_[term.literal.var()] != absent; };
    Inequality row;
    for (std::size_t constraint = 0; constraint < formula.constraint_count(); ++constraint) {
        formula.read(constraint, row);
        if (!std::ranges::all_of(row.terms, is_costly)) {
            continue;
        }
        std::vector<Lit> literals;
        for (WeightedLit& term : row.terms) {
            literals.push_back(term.literal = in_master(term.literal));
        }
        if (constraint < formula.clauses.size()) {
            std::ranges::sort(literals, std::less<>());
            master_.clauses.add(literals);
        } else {
            normalise(row);
            master_.inequalities.push_back(row);
        }
    }
    own_ticks_ += context_.incumbent.store().size();
}

bool HittingSets::advance(Budget budget) {
    for (Meter meter(budget, ticks()); meter.has_rest(ticks()) && !context_.incumbent.is_optimal();) {
        if (!assumptions_) {
            find_hitting_set(budget);
        } else if (!find_cores(budget)) {
            return true;
        }
    }
    return context_.incumbent.is_optimal();
}

/// False if nothing beats the incumbent.
bool HittingSets::find_cores(Budget budget) {
    const Outcome outcome = engine_.solve(*assumptions_, budget);
    own_ticks_ += assumptions_->size() / 4 + 1;
    if (outcome == Outcome::satisfiable) {
        context_.incumbent.offer(engine_.model(), "hitting-sets");
        own_ticks_ += context_.incumbent.store().size() / 8;
        assumptions_.reset();
    }
    if (outcome != Outcome::unsatisfiable) {
        return true;
    }
    const std::uint64_t effort = ticks() - call_start_;
    std::vector<Core> cores = finder_.disjoint_cores(assumptions_->size(), false, budget.stop);
    std::vector<bool> is_paid(master_.variable_count);
    for (Core& core : cores) {
        finder_.minimise(core, effort / cores.size(), budget.stop);
        if (core.literals.empty()) {
            return false;
        }
        add_core(core);
        const auto price = [&](Lit lit) { return weights_.of(lit).to_double() / core_counts_[in_master(lit).var()]; };
        if (std::ranges::none_of(core.literals, [&](Lit lit) { return is_paid[in_master(lit).var()]; })) {
            is_paid[in_master(*std::ranges::min_element(core.literals, {}, price)).var()] = true;
        }
    }
    std::erase_if(*assumptions_, [&](Lit lit) { return is_paid[in_master(lit).var()]; });
    call_start_ = ticks();
    return true;
}

void HittingSets::add_core(const Core& core) {
    ++context_.counts.hitting_set_cores;
    std::vector<Lit> literals;
    for (const Lit lit : core.literals) {
        ++core_counts_[literals.emplace_back(in_master(lit)).var()];
    }
    std::ranges::sort(literals, std::less<>());
    if (core.least == 1) {
        master_.clauses.add(literals);
        return;
    }
    Inequality& row = master_.inequalities.emplace_back(Inequality{.terms = {}, .degree = std::int64_t{core.least}});
    std::ranges::for_each(literals, [&](Lit lit) { row.terms.push_back({1, lit}); });
}

/// The engine's lemmas, and so the cores, may hold only in the solutions that beat the incumbent.
void HittingSets::find_hitting_set(Budget budget) {
    Incumbent& incumbent = context_.incumbent;
    const Bounds bounds = search_(budget, own_ticks_);
    const bool is_exhausted = bounds.are_final && !bounds.best;
    if (is_exhausted) {
        // Only an empty core can refute the formula itself.
        assumptions_.emplace();
    }
    if (const auto lower = is_exhausted && incumbent.exists() ? incumbent.cost() : bounds.lower; lower > lower_bound_) {
        lower_bound_ = *lower;
        context_.counts.hitting_set_bounds += lower_bound_ > incumbent.lower_bound() ? 1 : 0;
        incumbent.raise_lower_bound(lower_bound_, no_id);
    }
    if (!bounds.best || (incumbent.exists() && bounds.best->cost >= incumbent.cost()) ||
        (bounds.best == last_set_ && !bounds.are_final)) {
        return;
    }
    ++context_.counts.hitting_sets;
    last_set_ = bounds.best;
    assumptions_.emplace();
    for (const WeightedLit& term : incumbent.objective().terms) {
        if (!last_set_->values.satisfies(in_master(term.literal))) {
            assumptions_->push_back(~term.literal);
        }
    }
    call_start_ = ticks();
}

} // namespace ratchet
