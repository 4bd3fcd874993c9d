#include "api/library/translator.hpp"

#include "core/model/clause.hpp"
#include "encodings/linearise.hpp"

#include <array>

namespace ratchet {

bool Translator::is_behind() const {
    return engine_variables_.size() < problem_.variable_count || clauses_ < problem_.clauses.size() ||
           rows_ < problem_.rows.size();
}

void Translator::catch_up(Door& door, Budget budget) {
    const auto count = static_cast<Var>(problem_.variable_count - engine_variables_.size());
    for (Var var = count > 0 ? engine_.add_variables(count) : 0; engine_variables_.size() < problem_.variable_count;
         ++var) {
        engine_variables_.push_back(var);
    }
    while (clauses_ < problem_.clauses.size() && !budget.stopped()) {
        add_clause(door, clauses_++);
    }
    while (rows_ < problem_.rows.size() && !budget.stopped()) {
        add_row(door, rows_++);
    }
}

void Translator::add_clause(Door& door, std::uint32_t index) {
    const Problem::Clause& clause = problem_.clauses[index];
    literals_.clear();
    for (const Lit lit : problem_.literals(clause.literals)) {
        literals_.push_back(in_engine(lit));
    }
    make_distinct(literals_);
    if (clause.soft && literals_.size() <= 1) {
        excuses_.push_back({index, false, literals_.empty() ? Lit() : ~literals_.front()});
        return;
    }
    if (clause.soft) {
        const Lit excuse = Lit::positive(engine_.add_variables(1));
        // A negative weight is earned only by a clause that is truly broken.
        for (std::size_t place = 0; clause.weight < 0 && place < literals_.size(); ++place) {
            door.add_clause(std::array{~excuse, ~literals_[place]});
        }
        excuses_.push_back({index, false, literals_.emplace_back(excuse)});
    }
    door.add_clause(literals_);
}

void Translator::add_row(Door& door, std::uint32_t index) {
    Problem piece;
    Problem::Row row = problem_.rows[index];
    row.terms = copy_terms(row.terms, piece);
    row.weight = 1;
    piece.rows.push_back(row);
    if (const Objective cost = add_piece(door, piece); row.soft) {
        excuses_.push_back({index, true, cost.terms.front().literal});
    }
}

/// A piece is a Problem of one sum, on that sum's variables alone.
Range Translator::copy_terms(Range terms, Problem& piece) {
    piece_variables_.clear();
    places_in_piece_ = decltype(places_in_piece_)();
    for (const auto& [coefficient, factors] : problem_.terms(terms)) {
        piece.term_pool.push_back({coefficient, {static_cast<std::uint32_t>(piece.literal_pool.size()), factors.size}});
        for (const Lit lit : problem_.literals(factors)) {
            const auto [place, is_new] = places_in_piece_.try_emplace(lit.var(), piece.variable_count);
            if (is_new) {
                piece_variables_.push_back(engine_variables_[lit.var()]);
                ++piece.variable_count;
            }
            piece.literal_pool.emplace_back(place->second, lit.negated());
        }
    }
    return {0, terms.size};
}

/// Returns the piece's cost.
Objective Translator::add_piece(Door& door, const Problem& piece) {
    Formula formula = *linearise(piece);
    while (piece_variables_.size() < formula.variable_count) {
        piece_variables_.push_back(engine_.add_variables(1));
    }
    const auto renamed = [&](Lit lit) { return Lit(piece_variables_[lit.var()], lit.negated()); };
    const auto rename = [&](std::vector<WeightedLit>& terms) {
        for (WeightedLit& term : terms) {
            term.literal = renamed(term.literal);
        }
    };
    formula.clauses.rename(renamed);
    for (std::size_t index = 0; index < formula.clauses.size(); ++index) {
        literals_.assign(formula.clauses[index].begin(), formula.clauses[index].end());
        make_distinct(literals_);
        door.add_clause(literals_);
    }
    for (Inequality& inequality : formula.inequalities) {
        rename(inequality.terms);
        normalise(inequality);
        inequality.id = no_id;
        door.add(std::move(inequality));
    }
    rename(formula.objective.terms);
    return std::move(formula.objective);
}

Objective Translator::objective() {
    if (problem_.objective &&
        std::exchange(objective_version_, ledger_.objective_version()) != ledger_.objective_version()) {
        Problem piece;
        piece.objective = Problem::Objective{copy_terms(problem_.objective->terms, piece), problem_.maximises()};
        stated_objective_ = add_piece(engine_, piece);
    }
    Objective cost = stated_objective_;
    for (const auto& [index, is_row, lit] : excuses_) {
        const Integer& weight = is_row ? problem_.rows[index].weight : problem_.clauses[index].weight;
        if (lit.exists()) {
            cost.terms.push_back({weight, lit});
        } else {
            cost.offset += weight;
        }
    }
    cost.offset += normalise(cost.terms);
    sort_by_falling_coefficient(cost.terms);
    return cost;
}

Assignment Translator::values_in(const Assignment& model) const {
    Assignment values(problem_.variable_count);
    for (Var var = 0; var < engine_variables_.size(); ++var) {
        values.make_true({var, !model.value(engine_variables_[var])});
    }
    return values;
}

} // namespace ratchet
