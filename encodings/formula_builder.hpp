#pragma once

#include "core/model/clause.hpp"
#include "core/model/formula.hpp"

namespace ratchet {

/// Fills a Formula. Every constraint is stored and takes the next id, even a trivial one, so that
/// ids agree with a proof checker's count of the same constraints.
class FormulaBuilder {
public:
    explicit FormulaBuilder(Var variables) {
        formula_.variable_count = variables;
        formula_.first_helper = variables;
    }

    void expect_inequalities(std::size_t count) { formula_.inequalities.reserve(count); }

    Lit add_helper() { return Lit::positive(formula_.variable_count++); }
    void add_clause(std::span<const Lit> literals);
    /// Any terms: they are normalised here.
    void add(Inequality inequality);

    void set_equations(std::shared_ptr<const Equations> equations) { formula_.equations = std::move(equations); }

    void add_cost(const Integer& weight, Lit lit) { formula_.objective.terms.push_back({weight, lit}); }
    void add_fixed_cost(const Integer& weight) { formula_.objective.offset += weight; }
    /// Requires the cost added so far to be below `top`.
    void limit_cost(const Integer& top);
    /// Not yet normalised.
    [[nodiscard]] const Objective& cost_so_far() const { return formula_.objective; }

    Formula finish() &&;

private:
    [[nodiscard]] ConstraintId next_id() const { return static_cast<ConstraintId>(formula_.constraint_count() + 1); }

    Formula formula_;
    std::vector<Lit> literals_;
};

} // namespace ratchet
