#include "pb/polisher.hpp"

#include <algorithm>
#include <numeric>

namespace ratchet {

Polisher::Polisher(const Formula& formula)
    : formula_(formula), first_uses_(formula.objective.terms.size() + 1), slacks_(formula.constraint_count()) {
    const auto& costs = formula.objective.terms;
    constexpr std::uint32_t free = UINT32_MAX;
    std::vector<std::uint32_t> term_of(formula.variable_count, free);
    for (std::uint32_t term = 0; term < costs.size(); ++term) {
        term_of[costs[term].literal.var()] = term;
    }
    formula.for_each_term([&](std::uint32_t, Lit lit, const Integer&) {
        if (term_of[lit.var()] != free) {
            ++first_uses_[term_of[lit.var()]];
        }
    });
    std::partial_sum(first_uses_.begin(), first_uses_.end(), first_uses_.begin());
    uses_.resize(first_uses_.back());
    formula.for_each_term([&](std::uint32_t constraint, Lit lit, const Integer& coefficient) {
        if (const std::uint32_t term = term_of[lit.var()]; term != free) {
            uses_[--first_uses_[term]] = {constraint, lit == costs[term].literal ? coefficient : -coefficient};
        }
    });
}

Integer Polisher::slack(std::uint32_t constraint, const Assignment& values) const {
    if (constraint < formula_.clauses.size()) {
        const auto clause = formula_.clauses[constraint];
        return std::int64_t{
            std::count_if(clause.begin(), clause.end(), [&](Lit lit) { return values.satisfies(lit); }) - 1};
    }
    const Inequality& inequality = formula_.inequalities[constraint - formula_.clauses.size()];
    return value_of(inequality.terms, values) - inequality.degree;
}

bool Polisher::clear(std::size_t term, Assignment& values) {
    const Lit costly = formula_.objective.terms[term].literal;
    if (!values.satisfies(costly)) {
        return false;
    }
    const std::span uses(uses_.data() + first_uses_[term], uses_.data() + first_uses_[term + 1]);
    const auto can_spare = [&](const Use& use) {
        if (use.loss < 0) {
            return true;
        }
        if (!slack_known_[use.constraint]) {
            slack_known_[use.constraint] = true;
            slacks_[use.constraint] = slack(use.constraint, values);
        }
        return use.loss <= slacks_[use.constraint];
    };
    if (!std::all_of(uses.begin(), uses.end(), can_spare)) {
        return false;
    }
    values.make_true(~costly);
    for (const Use& use : uses) {
        slacks_[use.constraint] -= use.loss;
    }
    return true;
}

std::size_t Polisher::polish(Assignment& values) {
    slack_known_.assign(slacks_.size(), false);
    const auto& costs = formula_.objective.terms;
    std::size_t cleared = 0;
    // Helpers go first, so that no flip breaks a soft constraint that holds, and last, so that none
    // is left paying for one that a flip has mended.
    for (const bool helpers : {true, false, true}) {
        for (std::size_t term = 0; term < costs.size(); ++term) {
            if ((costs[term].literal.var() >= formula_.first_helper) == helpers && clear(term, values)) {
                ++cleared;
            }
        }
    }
    return cleared;
}

} // namespace ratchet
