#include "encodings/formula_builder.hpp"

namespace ratchet {

void FormulaBuilder::add_clause(std::span<const Lit> literals) {
    literals_.assign(literals.begin(), literals.end());
    make_distinct(literals_);
    formula_.clauses.add(literals_, next_id());
}

void FormulaBuilder::add(Inequality inequality) {
    normalise(inequality);
    const auto is_one = [](const WeightedLit& term) { return term.coefficient == 1; };
    if (inequality.degree != 1 || !std::all_of(inequality.terms.begin(), inequality.terms.end(), is_one)) {
        inequality.id = next_id();
        formula_.inequalities.push_back(std::move(inequality));
        return;
    }
    literals_.clear();
    for (const WeightedLit& term : inequality.terms) {
        literals_.push_back(term.literal);
    }
    formula_.clauses.add(literals_, next_id());
}

void FormulaBuilder::set_objective(Objective cost) {
    cost.tidy();
    formula_.objective = std::move(cost);
}

} // namespace ratchet
