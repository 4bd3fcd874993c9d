#include "pb/polisher.hpp"

#include <algorithm>

namespace ratchet {

namespace {

std::vector<bool> costly_literals(const Formula& formula) {
    std::vector<bool> is_costly(2 * std::size_t{formula.variable_count});
    for (const WeightedLit& term : formula.objective.terms) {
        is_costly[term.literal.index()] = true;
    }
    return is_costly;
}

/// The costly literals that the model pays for and that no constraint needs as it stands. A helper counts even if it
/// is needed, since another flip may mend its soft constraint.
std::vector<bool> loose_literals(const Formula& formula, const Assignment& model) {
    std::vector<bool> is_loose(2 * std::size_t{formula.variable_count});
    for (const WeightedLit& term : formula.objective.terms) {
        is_loose[term.literal.index()] = model.satisfies(term.literal);
    }
    const auto need = [&](Lit lit) {
        if (lit.var() < formula.first_helper) {
            is_loose[lit.index()] = false;
        }
    };
    for (std::size_t index = 0; index < formula.clauses.size(); ++index) {
        if (const auto clause = formula.clauses[index]; model.count_true(clause) == 1) {
            // The false ones are not loose anyway.
            std::for_each(clause.begin(), clause.end(), need);
        }
    }
    for (const Inequality& inequality : formula.inequalities) {
        const Integer slack = value_of(inequality.terms, model) - inequality.degree;
        for (const auto& [coefficient, lit] : inequality.terms) {
            if (coefficient > slack) {
                need(lit);
            }
        }
    }
    return is_loose;
}

} // namespace

Polisher::Polisher(const Formula& formula) : Polisher(formula, costly_literals(formula)) {}

std::size_t Polisher::polish_once(const Formula& formula, Assignment& values) {
    return Polisher(formula, loose_literals(formula, values)).polish(values);
}

Polisher::Polisher(const Formula& formula, std::vector<bool> candidates)
    : formula_(formula), is_candidate_(std::move(candidates)), slacks_(formula.inequalities.size()) {
    const auto counts = [&](Lit lit) { return is_candidate_[lit.index()] || is_candidate_[(~lit).index()]; };
    clause_uses_ = Lists<std::uint32_t>(is_candidate_.size(), [&](auto add) {
        for (std::uint32_t clause = 0; clause < formula.clauses.size(); ++clause) {
            for (const Lit lit : formula.clauses[clause]) {
                if (counts(lit)) {
                    add(lit.index(), clause);
                }
            }
        }
    });
    uses_ = Lists<Use>(formula.variable_count, [&](auto add) {
        for (std::uint32_t inequality = 0; inequality < formula.inequalities.size(); ++inequality) {
            for (const auto& [coefficient, lit] : formula.inequalities[inequality].terms) {
                if (counts(lit)) {
                    add(lit.var(), Use{inequality, is_candidate_[lit.index()] ? coefficient : -coefficient});
                }
            }
        }
    });
}

std::uint32_t Polisher::support(std::size_t clause, const Assignment& values) {
    if (supports_[clause] == 0) {
        supports_[clause] = static_cast<std::uint32_t>(values.count_true(formula_.clauses[clause]));
    }
    return supports_[clause];
}

bool Polisher::can_spare(const Use& use, const Assignment& values) {
    if (use.loss < 0) {
        return true;
    }
    if (!slack_known_[use.inequality]) {
        slack_known_[use.inequality] = true;
        const Inequality& inequality = formula_.inequalities[use.inequality];
        slacks_[use.inequality] = value_of(inequality.terms, values) - inequality.degree;
    }
    return use.loss <= slacks_[use.inequality];
}

bool Polisher::clear(std::size_t term, Assignment& values) {
    const Lit costly = formula_.objective.terms[term].literal;
    if (!can_try(costly, values)) {
        return false;
    }
    const auto clauses = clause_uses_[costly.index()];
    const auto uses = uses_[costly.var()];
    if (!std::all_of(clauses.begin(), clauses.end(),
                     [&](std::uint32_t clause) { return support(clause, values) > 1; }) ||
        !std::all_of(uses.begin(), uses.end(), [&](const Use& use) { return can_spare(use, values); })) {
        return false;
    }
    values.make_true(~costly);
    for (const std::uint32_t clause : clauses) {
        --supports_[clause];
    }
    for (const std::uint32_t clause : clause_uses_[(~costly).index()]) {
        supports_[clause] += supports_[clause] > 0 ? 1 : 0;
    }
    for (const Use& use : uses) {
        slacks_[use.inequality] -= use.loss;
    }
    return true;
}

std::size_t Polisher::polish(Assignment& values) {
    supports_.assign(formula_.clauses.size(), 0);
    slack_known_.assign(slacks_.size(), false);
    const auto& costs = formula_.objective.terms;
    // One pass in order is cheaper than a visit to every few clauses at random.
    const auto is_tried = [&](const WeightedLit& term) { return can_try(term.literal, values); };
    const auto tries = static_cast<std::size_t>(std::count_if(costs.begin(), costs.end(), is_tried));
    for (std::size_t clause = 0; 32 * tries > supports_.size() && clause < supports_.size(); ++clause) {
        support(clause, values);
    }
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
