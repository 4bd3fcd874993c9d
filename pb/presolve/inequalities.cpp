// Two reductions of inequalities from MIP presolve. Duplicate rows are found by hashing their terms, which also finds
// the two rows that bound one sum from both sides. Disaggregation splits a big-M row that says "this literal, or else
// all of those" into clauses (Savelsbergh 1994), whose LP relaxation is far tighter.

#include "pb/presolve/inequalities.hpp"

#include "pb/structure/twins.hpp"

namespace ratchet {

namespace {

/// The two bound one sum from both sides.
void refute_if_disjoint(Changes& changes, const Inequality& first, const Inequality& second) {
    if (first.degree + second.degree > sum_of_coefficients(first.terms)) {
        Derivation steps(true);
        steps.start(first.id);
        steps.add(second.id, 1);
        ProofLog(changes.proof).derived(steps);
        changes.add_clause({});
    }
}

} // namespace

void drop_duplicates(Changes& changes) {
    const auto& inequalities = changes.formula.inequalities;
    Twins<WeightedLit> twins;
    for (std::uint32_t index = 0; index < inequalities.size(); ++index) {
        if (const std::uint32_t other = twins.find(inequalities[index].terms, true);
            other != Twins<WeightedLit>::none) {
            refute_if_disjoint(changes, inequalities[index], inequalities[other]);
        }
        const std::uint32_t twin = twins.find(inequalities[index].terms, false);
        const bool is_stronger =
            twin == Twins<WeightedLit>::none || inequalities[index].degree > inequalities[twin].degree;
        if (is_stronger) {
            twins.add(inequalities[index].terms, index);
        }
        if (twin != Twins<WeightedLit>::none) {
            changes.dropped[changes.formula.clauses.size() + (is_stronger ? twin : index)] = true;
            ++changes.counts.duplicate_constraints;
        }
    }
}

void split_implications(Changes& changes) {
    std::size_t constraint = changes.formula.clauses.size();
    for (const Inequality& inequality : changes.formula.inequalities) {
        const std::size_t number = constraint++;
        std::vector<Lit> clause;
        Integer slack = -inequality.degree;
        Integer smallest = inequality.degree;
        for (const auto& [coefficient, lit] : inequality.terms) {
            if (coefficient >= inequality.degree) {
                clause.push_back(lit);
            } else {
                slack += coefficient;
                smallest = std::min(smallest, coefficient);
            }
        }
        if (changes.dropped[number] || clause.size() > changes.tuning.split_most_repeated_literals ||
            smallest <= slack) {
            continue;
        }
        if (slack < 0) {
            changes.add_clause(clause);
        }
        for (const auto& [coefficient, lit] : inequality.terms) {
            if (slack >= 0 && coefficient < inequality.degree) {
                clause.push_back(lit);
                changes.add_clause(clause);
                clause.pop_back();
            }
        }
        changes.dropped[number] = true;
        ++changes.counts.split_constraints;
    }
}

} // namespace ratchet
