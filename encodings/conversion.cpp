#include "encodings/conversion.hpp"

#include "encodings/clausify.hpp"
#include "encodings/linearise.hpp"
#include "encodings/problem_builder.hpp"

#include <algorithm>
#include <array>
#include <stdexcept>

namespace ratchet {

namespace {

bool has_costs(const Problem& problem) {
    const auto is_soft = [](const auto& constraint) { return constraint.soft; };
    return (problem.objective && problem.objective->terms.size > 0) ||
           std::any_of(problem.clauses.begin(), problem.clauses.end(), is_soft) ||
           std::any_of(problem.rows.begin(), problem.rows.end(), is_soft);
}

/// In the order of their ids.
void add_constraints(const Formula& formula, ProblemBuilder& builder) {
    auto inequality = formula.inequalities.begin();
    for (std::size_t index = 0; index < formula.clauses.size(); ++index) {
        for (; inequality != formula.inequalities.end() && inequality->id < formula.clauses.id(index); ++inequality) {
            builder.add_hard(*inequality);
        }
        builder.add_hard(formula.clauses[index]);
    }
    std::for_each(inequality, formula.inequalities.end(), [&](const Inequality& rest) { builder.add_hard(rest); });
}

Problem with_objective(const Problem& source) {
    const auto [formula, stated_cost] = linearise_as_stated(source);
    ProblemBuilder builder(Format::opb, source, formula.variable_count);
    add_constraints(formula, builder);
    if (source.optimises()) {
        builder.minimise(stated_cost.terms, stated_cost.constant);
    }
    return std::move(builder).finish();
}

Problem clause_for_clause(const Problem& source, Format format) {
    ProblemBuilder builder(format, source, source.variable_count);
    for (const Problem::Clause& clause : source.clauses) {
        if (clause.soft) {
            builder.add_soft(source.literals(clause.literals), clause.weight);
        } else {
            builder.add_hard(source.literals(clause.literals));
        }
    }
    return std::move(builder).finish();
}

/// Each term of the cost becomes a soft unit clause. Weights cannot express a negative offset.
void with_soft_units(const Problem& source, const ConversionSettings& settings, Conversion& result) {
    Formula formula = linearise(source);
    if (is_dimacs(settings.format)) {
        result.adder_fallbacks = clausify(formula, settings.encoding);
    }
    ProblemBuilder builder(settings.format, source, formula.variable_count);
    add_constraints(formula, builder);
    for (const auto& [weight, lit] : formula.objective.terms) {
        builder.add_soft(std::array{~lit}, weight);
    }
    result.offset = std::min(formula.objective.offset, Integer());
    builder.add_soft({}, formula.objective.offset - result.offset);
    result.problem = std::move(builder).finish();
}

} // namespace

Conversion convert(const Problem& source, const ConversionSettings& settings) {
    const Format format = settings.format;
    if (format == Format::cnf && has_costs(source)) {
        throw std::runtime_error("CNF has no costs, so the objective would be lost; convert to .wcnf, .opb or .wbo");
    }
    Conversion result;
    result.negated = source.maximises() && format != Format::cnf;
    if (format == Format::opb) {
        result.problem = with_objective(source);
    } else if (!source.is_plain_dimacs()) {
        with_soft_units(source, settings, result);
    } else if (format == Format::wbo || (format == Format::wcnf && settings.dialect == WcnfDialect::top_weight)) {
        result.problem = clause_for_clause(source, format);
    } else {
        result.problem = source;
        result.problem.format = format;
        result.problem.cost_places = 0;
    }
    return result;
}

} // namespace ratchet
