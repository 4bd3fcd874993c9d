#include "encodings/problem_builder.hpp"

#include "core/model/clause.hpp"
#include "parsers/limits.hpp"
#include "parsers/strict_names.hpp"

#include <array>
#include <stdexcept>

namespace ratchet {

ProblemBuilder::ProblemBuilder(Format format, const Problem& source, Var variable_count) {
    problem_.format = format;
    problem_.variable_count = variable_count;
    problem_.numbers = strict_numbers(source, variable_count);
    problem_.last_number = source.last_number;
    for (const std::uint32_t number : problem_.numbers) {
        problem_.last_number = std::max(problem_.last_number, number);
    }
}

void ProblemBuilder::add_hard(std::span<const Lit> clause) {
    if (clause.empty() && !has_rows()) {
        add_clause(std::array{any_literal()}, std::nullopt);
        add_clause(std::array{~any_literal()}, std::nullopt);
    } else {
        add_clause(clause, std::nullopt);
    }
}

void ProblemBuilder::add_soft(std::span<const Lit> clause, const Integer& weight) {
    // Neither can cost anything, yet clasp refuses the first and may charge for the second.
    std::vector<Lit> literals(clause.begin(), clause.end());
    if (weight == 0 || !make_distinct(literals)) {
        return;
    }
    if (clause.empty()) {
        add_clause(std::array{any_literal()}, weight);
        add_clause(std::array{~any_literal()}, weight);
    } else {
        add_clause(literals, weight);
    }
}

void ProblemBuilder::add_hard(const Inequality& inequality) {
    add_row(inequality, std::nullopt);
}

void ProblemBuilder::minimise(std::vector<WeightedLit> terms, const Integer& constant) {
    if (constant != 0) {
        terms.push_back({constant, any_literal()});
        terms.push_back({constant, ~any_literal()});
    }
    problem_.objective = {.terms = store(std::move(terms))};
}

Problem ProblemBuilder::finish() && {
    if (problem_.last_number > limits::variables || problem_.literal_pool.size() > limits::entries) {
        throw std::runtime_error("the converted problem would pass the limit on variables or on literals");
    }
    if (has_rows()) {
        for (const std::uint32_t number : std::exchange(problem_.numbers, {})) {
            problem_.names.push_back("x" + std::to_string(number));
        }
    }
    return std::move(problem_);
}

void ProblemBuilder::add_clause(std::span<const Lit> clause, const std::optional<Integer>& weight) {
    if (!has_rows()) {
        problem_.clauses.push_back(
            {.literals = problem_.store(clause), .soft = weight.has_value(), .weight = weight.value_or(0)});
        return;
    }
    add_row(as_inequality(clause), weight);
}

/// The linear OPB format has no `~x`, and names a variable once in a row.
void ProblemBuilder::add_row(Inequality inequality, const std::optional<Integer>& weight) {
    normalise(inequality);
    for (WeightedLit& term : inequality.terms) {
        if (term.literal.negated()) {
            inequality.degree -= term.coefficient;
            term = {-term.coefficient, ~term.literal};
        }
    }
    problem_.rows.push_back({.terms = store(std::move(inequality.terms)),
                             .soft = weight.has_value(),
                             .bound = std::move(inequality.degree),
                             .weight = weight.value_or(0)});
}

Range ProblemBuilder::store(std::vector<WeightedLit> terms) {
    if (terms.empty()) {
        terms.push_back({0, any_literal()});
    }
    const Range range{static_cast<std::uint32_t>(problem_.term_pool.size()), static_cast<std::uint32_t>(terms.size())};
    for (auto& [coefficient, lit] : terms) {
        problem_.term_pool.push_back({std::move(coefficient), problem_.store(std::array{lit})});
    }
    return range;
}

Lit ProblemBuilder::any_literal() {
    if (problem_.variable_count == 0) {
        problem_.variable_count = 1;
        problem_.numbers = {1};
        problem_.last_number = std::max(problem_.last_number, 1U);
    }
    return Lit::positive(0);
}

} // namespace ratchet
