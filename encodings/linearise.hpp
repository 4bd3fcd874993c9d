#pragma once

#include "core/model/problem.hpp"
#include "core/util/terminator.hpp"
#include "encodings/formula_builder.hpp"
#include "encodings/products.hpp"

#include <optional>

namespace ratchet {

/// A Formula's objective term by term as the Problem has it, before it is normalised.
struct StatedCost {
    std::vector<WeightedLit> terms;
    /// The objective's constants, and the weights of the empty soft clauses.
    Integer constant;
};

/// States a Problem as hard linear constraints and a linear cost to minimise, and keeps up as the Problem grows. Under
/// `max:` the cost is the objective negated.
///
/// A product gets a helper variable equal to it. A soft constraint gets a relaxation literal: a helper that satisfies
/// it and costs its weight. A soft unit clause is charged on its own literal instead, and a clause of negative weight
/// on the product of its negated literals. Any solution of the Problem extends to one of the Formula with the same
/// cost, and clearing every costly helper that can be cleared gives that cost.
class Lineariser {
public:
    /// The problem must outlive this. Its present variables keep their numbers in the formula.
    explicit Lineariser(const Problem& problem)
        : problem_(problem), first_variables_(problem.variable_count), builder_(problem.variable_count) {}
    Lineariser(const Lineariser&) = delete;
    Lineariser& operator=(const Lineariser&) = delete;

    /// Appends the new variables and constraints, and states the objective anew. At a stop it throws Interrupted, and
    /// can go on later. False if the formula is of no more use, because it holds a WBO top on a cost that has changed.
    bool catch_up(Terminator* stop);

    [[nodiscard]] const Formula& formula() const { return builder_.formula(); }
    [[nodiscard]] Lit in_formula(Lit lit) const {
        return lit.var() < first_variables_ ? lit : Lit(later_variables_[lit.var() - first_variables_], lit.negated());
    }
    /// The values of the problem's variables in one of the formula's models. Those that it does not have yet are false.
    [[nodiscard]] Assignment values_in(const Assignment& model) const;
    [[nodiscard]] Objective stated_cost();
    Formula finish() && { return std::move(builder_).finish(); }

private:
    struct LinearSum {
        std::vector<WeightedLit> terms;
        Integer constant;
    };
    /// A soft clause or row, with the literal that pays its weight. Without one, the weight is always paid.
    struct Charge {
        std::uint32_t index = 0;
        Lit literal;
    };

    void add_clause(std::uint32_t index);
    void add_row(std::uint32_t index);
    void compare(const std::vector<WeightedLit>& sum, Relation relation, const Integer& bound,
                 std::vector<Lit>& unless);
    void require(Inequality inequality, std::span<const Lit> unless);
    void translate(std::span<const Lit> literals, bool negate);
    LinearSum linear_sum(Range terms);
    bool limit_cost();

    const Problem& problem_;
    const Var first_variables_;
    std::vector<Var> later_variables_;
    FormulaBuilder builder_;
    Products products_{builder_};
    std::uint32_t clauses_ = 0;
    std::uint32_t rows_ = 0;
    std::vector<Charge> clause_charges_;
    std::vector<Charge> row_charges_;
    /// Absent until the assertions are stated.
    std::optional<Objective> assertion_cost_;
    /// The row that says "the cost is below the top", once there is one.
    std::optional<Inequality> below_top_;
    std::vector<Lit> literals_;
};

/// For a problem that will not change.
[[nodiscard]] Formula linearise(const Problem& problem);
/// The same Formula, and its cost in a form that strict OPB, which has no constants, can spell.
[[nodiscard]] std::pair<Formula, StatedCost> linearise_as_stated(const Problem& problem);

} // namespace ratchet
