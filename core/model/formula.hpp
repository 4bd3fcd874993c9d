#pragma once

#include "core/model/assignment.hpp"
#include "core/model/inequality.hpp"

#include <algorithm>
#include <cstddef>
#include <span>
#include <vector>

namespace ratchet {

/// A cost to minimise: `offset` plus the coefficients of the true literals.
struct Objective {
    /// Positive coefficients, falling; each variable at most once.
    std::vector<WeightedLit> terms;
    Integer offset;

    [[nodiscard]] Integer cost(const Assignment& values) const { return offset + value_of(terms, values); }
};

/// Clauses side by side in one block.
class ClauseList {
public:
    void add(std::span<const Lit> literals, ConstraintId id = no_id) {
        literals_.insert(literals_.end(), literals.begin(), literals.end());
        starts_.push_back(literals_.size());
        ids_.push_back(id);
    }

    [[nodiscard]] std::size_t size() const { return ids_.size(); }
    [[nodiscard]] std::span<const Lit> operator[](std::size_t index) const {
        return {literals_.data() + starts_[index], starts_[index + 1] - starts_[index]};
    }
    [[nodiscard]] ConstraintId id(std::size_t index) const { return ids_[index]; }

private:
    std::vector<Lit> literals_;
    std::vector<std::size_t> starts_{0};
    std::vector<ConstraintId> ids_;
};

/// What the strategies work on: hard linear constraints and a linear cost. Ids count the clauses
/// and the inequalities together, from 1, in the order in which they were stated.
struct Formula {
    /// The Problem's variables come first, under their own numbers; helper variables follow.
    Var variable_count = 0;
    Var first_helper = 0;
    /// No clause repeats a literal.
    ClauseList clauses;
    /// Normalised.
    std::vector<Inequality> inequalities;
    Objective objective;

    [[nodiscard]] std::size_t constraint_count() const { return clauses.size() + inequalities.size(); }

    /// Calls `visit(constraint, literal, coefficient)` for every term, numbering the clauses first.
    template <class Visit> void for_each_term(Visit visit) const {
        std::uint32_t constraint = 0;
        for (; constraint < clauses.size(); ++constraint) {
            for (const Lit lit : clauses[constraint]) {
                visit(constraint, lit, Integer(1));
            }
        }
        for (const Inequality& inequality : inequalities) {
            for (const WeightedLit& term : inequality.terms) {
                visit(constraint, term.literal, term.coefficient);
            }
            ++constraint;
        }
    }

    [[nodiscard]] bool is_satisfied_by(const Assignment& values) const {
        for (std::size_t index = 0; index < clauses.size(); ++index) {
            const auto clause = clauses[index];
            if (std::none_of(clause.begin(), clause.end(), [&](Lit lit) { return values.satisfies(lit); })) {
                return false;
            }
        }
        return std::all_of(inequalities.begin(), inequalities.end(), [&](const Inequality& inequality) {
            return value_of(inequality.terms, values) >= inequality.degree;
        });
    }
};

} // namespace ratchet
