#include "api/library/model.hpp"

#include "api/library/numbers.hpp"
#include "core/model/evaluation.hpp"
#include "parsers/limits.hpp"

#include <algorithm>
#include <array>
#include <stdexcept>

namespace ratchet {

namespace {

constexpr std::array<std::string_view, 8> public_counters{"solutions",    "fresh_runs", "conflicts", "decisions",
                                                          "propagations", "injections", "cores",     "reused_cores"};

void check_weight(const Number* weight) {
    if (weight != nullptr && *weight < 0) {
        throw std::invalid_argument("the weight " + weight->to_string() + " is negative");
    }
}

std::uint32_t most_places(const Sum& sum, const Number& constant) {
    std::uint32_t places = places_of(constant);
    for (const Term& term : sum) {
        places = std::max(places, places_of(term.coefficient));
    }
    return places;
}

Relation relation_for(Comparison comparison) {
    switch (comparison) {
    case Comparison::at_least:
        return Relation::at_least;
    case Comparison::at_most:
        return Relation::at_most;
    case Comparison::equal:
        return Relation::equal;
    case Comparison::not_equal:
        return Relation::not_equal;
    }
    throw std::invalid_argument("the comparison is none of the four");
}

void check_room(const Problem& problem, std::size_t more) {
    if (std::max({problem.literal_pool.size(), problem.clauses.size(), problem.rows.size()}) + more >=
        limits::entries) {
        throw std::length_error("the solver would have more than " + std::to_string(limits::entries) +
                                " literals or constraints");
    }
}

} // namespace

void Model::load(Problem problem) {
    variables_ = VariableTable(problem);
    problem_ = std::move(problem);
    is_loaded_ = true;
    for (std::size_t index = 0; index < problem_.clauses.size(); ++index) {
        if (problem_.clauses[index].soft) {
            note_soft(index, false);
        }
    }
    for (std::size_t index = 0; index < problem_.rows.size(); ++index) {
        if (problem_.rows[index].soft) {
            note_soft(index, true);
        }
    }
}

bool Model::is_empty() const {
    return !is_loaded_ && !problem_.objective && problem_.variable_count == 0 && problem_.clauses.empty() &&
           problem_.rows.empty();
}

std::vector<Lit> Model::lits_for(const std::vector<Literal>& literals) {
    std::for_each(literals.begin(), literals.end(), check_literal);
    std::vector<Lit> lits(literals.size());
    std::transform(literals.begin(), literals.end(), lits.begin(),
                   [&](Literal literal) { return variables_.lit_for(literal); });
    problem_.variable_count = variables_.size();
    return lits;
}

void Model::note_soft(std::size_t index, bool is_row) {
    softs_.push_back({static_cast<std::uint32_t>(index), is_row});
    if (!problem_.optimises()) {
        problem_.objective = Problem::Objective();
    }
}

void Model::refine_costs(std::uint32_t places) {
    if (places <= problem_.cost_places) {
        return;
    }
    const Integer factor = power_of_ten(places - problem_.cost_places);
    problem_.cost_places = places;
    for (const auto [index, is_row] : softs_) {
        (is_row ? problem_.rows[index].weight : problem_.clauses[index].weight) *= factor;
    }
    const Range objective = problem_.objective ? problem_.objective->terms : Range();
    for (std::uint32_t index = 0; index < objective.size; ++index) {
        problem_.term_pool[objective.begin + index].coefficient *= factor;
    }
    if (problem_.top) {
        *problem_.top *= factor;
    }
    constant_ *= factor;
}

Integer Model::admit_cost(const Number* cost) {
    if (cost == nullptr) {
        return 0;
    }
    refine_costs(places_of(*cost));
    return to_integer(*cost, problem_.cost_places);
}

void Model::add_clause(const std::vector<Literal>& literals, const Number* weight) {
    check_weight(weight);
    check_room(problem_, literals.size());
    problem_.clauses.push_back(
        {.literals = problem_.store(lits_for(literals)), .soft = weight != nullptr, .weight = admit_cost(weight)});
    if (weight != nullptr) {
        note_soft(problem_.clauses.size() - 1, false);
    }
}

void Model::check(const Sum& sum) const {
    check_room(problem_, 2 * sum.size());
    for (const Term& term : sum) {
        check_literal(term.literal);
    }
}

Range Model::add_terms(std::size_t count) {
    const Range range{static_cast<std::uint32_t>(problem_.term_pool.size()), static_cast<std::uint32_t>(count)};
    for (const Lit placeholder = Lit::positive(0); count > 0; --count) {
        problem_.term_pool.push_back({.coefficient = 0, .factors = problem_.store({&placeholder, 1})});
    }
    return range;
}

void Model::write_terms(Range range, const Sum& sum, std::uint32_t places) {
    for (std::size_t index = 0; index < sum.size(); ++index) {
        Problem::Term& term = problem_.term_pool[range.begin + index];
        term.coefficient = to_integer(sum[index].coefficient, places);
        problem_.literal_pool[term.factors.begin] = variables_.lit_for(sum[index].literal);
        problem_.variable_count = variables_.size();
    }
}

void Model::add_row(const Sum& sum, Comparison comparison, const Number& bound, const Number* weight) {
    const Relation relation = relation_for(comparison);
    check_weight(weight);
    check(sum);
    const std::uint32_t places = most_places(sum, bound);
    Problem::Row row{.terms = add_terms(sum.size()),
                     .relation = relation,
                     .soft = weight != nullptr,
                     .bound = to_integer(bound, places),
                     .weight = admit_cost(weight)};
    write_terms(row.terms, sum, places);
    if (places != 0) {
        problem_.row_details.push_back({static_cast<std::uint32_t>(problem_.rows.size()), places, {}});
    }
    problem_.rows.push_back(std::move(row));
    if (weight != nullptr) {
        note_soft(problem_.rows.size() - 1, true);
    }
}

void Model::set_weight(Soft soft, const Number& weight) {
    if (soft >= softs_.size()) {
        throw std::invalid_argument("there is no soft constraint " + std::to_string(soft));
    }
    check_weight(&weight);
    const auto [index, is_row] = softs_[soft];
    (is_row ? problem_.rows[index].weight : problem_.clauses[index].weight) = admit_cost(&weight);
}

void Model::set_objective(const Sum& sum, const Number& constant, bool maximise) {
    check(sum);
    if (sum.size() > objective_room_.size) {
        objective_room_ = add_terms(std::max<std::size_t>(sum.size(), 2 * std::size_t{objective_room_.size}));
    }
    refine_costs(most_places(sum, constant));
    write_terms(objective_room_, sum, problem_.cost_places);
    problem_.objective = Problem::Objective{{objective_room_.begin, static_cast<std::uint32_t>(sum.size())}, maximise};
    constant_ = admit_cost(&constant);
}

Result Model::describe(const CallResult& result) const {
    Result described;
    described.status = result.status;
    for (const auto& [name, value] : result.progress.counters) {
        if (std::ranges::find(public_counters, name) != public_counters.end()) {
            described.statistics[std::string(name)] = value;
        }
    }
    for (const Lit lit : result.core) {
        described.core.push_back(variables_.literal_for(lit));
    }
    if (result.best) {
        const Assignment& values = result.best->values;
        if (evaluate(problem_, values) != result.best->cost) {
            throw std::logic_error("a solution does not hold, or costs other than the search says");
        }
        described.model = variables_.true_literals(values);
        for (Soft soft = 0; soft < softs_.size(); ++soft) {
            const auto [index, is_row] = softs_[soft];
            if (!(is_row ? holds(problem_, problem_.rows[index], values)
                         : holds(problem_, problem_.clauses[index], values))) {
                described.violated.push_back(soft);
            }
        }
    }
    if (!problem_.optimises() || result.status == Status::unsatisfiable) {
        return described;
    }
    if (result.best) {
        described.upper_bound = described.cost = to_number(problem_.stated(result.best->cost + constant_));
    }
    if (result.progress.bound) {
        described.lower_bound = to_number(problem_.stated(*result.progress.bound + constant_));
    }
    if (problem_.maximises()) {
        std::swap(described.lower_bound, described.upper_bound);
    }
    return described;
}

} // namespace ratchet
