// Translation of PB constraints into clauses, after MiniSat+ (Eén and Sörensson 2006). Unless an encoding is asked for,
// each inequality tries a BDD, then sorting networks, and then adders: from the strongest propagation to the smallest
// size. The first two have budgets in proportion to the bits of the coefficients, so the result is never much larger
// than the input.

#include "encodings/clausify.hpp"

#include "encodings/encoded_sum.hpp"

namespace ratchet {

namespace {

// Budgets, in clauses for one inequality.
constexpr std::size_t chosen_budget = 2'000'000;
constexpr std::size_t bdd_budget_per_bit = 50;
constexpr std::size_t sorter_budget_per_bit = 200;

ClauseDraft encode_automatically(const std::vector<WeightedLit>& terms, const Integer& bound, Var first_variable) {
    std::size_t bits = 0;
    for (const WeightedLit& term : terms) {
        bits += term.coefficient.bits();
    }
    EncodedSum bdd(terms, SumEncoding::bdd, std::min(bdd_budget_per_bit * bits, chosen_budget));
    if (std::optional<ClauseDraft> draft = bdd.within_budget(bound, first_variable)) {
        return std::move(*draft);
    }
    return *EncodedSum(terms, SumEncoding::sorter, sorter_budget_per_bit * bits).at_most(bound, first_variable);
}

void append(Formula& formula, const ClauseDraft& draft) {
    formula.variable_count += draft.new_variables();
    for (std::size_t index = 0; index < draft.clauses().size(); ++index) {
        formula.clauses.add(draft.clauses()[index]);
    }
}

} // namespace

std::size_t clausify(Formula& formula, std::optional<SumEncoding> encoding) {
    std::size_t fallbacks = 0;
    for (const Inequality& inequality : std::exchange(formula.inequalities, {})) {
        if (inequality.degree <= 0) {
            continue;
        }
        std::vector<Lit> sufficient;
        std::vector<WeightedLit> forgone;
        for (const auto& [coefficient, lit] : inequality.terms) {
            forgone.push_back({std::min(coefficient, inequality.degree), ~lit});
            if (coefficient >= inequality.degree) {
                sufficient.push_back(lit);
            }
        }
        const Integer slack = sum_of_coefficients(forgone) - inequality.degree;
        if (sufficient.size() == forgone.size()) {
            formula.clauses.add(sufficient);
        } else if (encoding) {
            EncodedSum sum(std::move(forgone), *encoding, chosen_budget);
            append(formula, *sum.at_most(slack, formula.variable_count));
            fallbacks += sum.fell_back() ? 1 : 0;
        } else {
            append(formula, encode_automatically(forgone, slack, formula.variable_count));
        }
    }
    return fallbacks;
}

} // namespace ratchet
