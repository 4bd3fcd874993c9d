#pragma once

#include "api/include/ratchet/solver.hpp"
#include "core/model/assignment.hpp"
#include "core/model/problem.hpp"

#include <unordered_map>

namespace ratchet {

/// Throws std::invalid_argument if it is 0 or has no negation.
void check_literal(Literal literal);

/// The caller's numbers for a Problem's variables. Memory follows how many there are, not how large.
class VariableTable {
public:
    VariableTable() = default;
    /// A file's own numbers, those in names such as x7 included. Other names are numbered in order.
    explicit VariableTable(const Problem& problem);

    /// Adds the variable if it is new. The literal must be a valid one.
    Lit lit_for(Literal literal);
    [[nodiscard]] Literal literal_for(Lit lit) const {
        return lit.negated() ? -numbers_[lit.var()] : numbers_[lit.var()];
    }
    [[nodiscard]] Var size() const { return static_cast<Var>(numbers_.size()); }
    [[nodiscard]] Literal largest() const { return largest_; }
    /// By rising number.
    [[nodiscard]] std::vector<Literal> true_literals(const Assignment& values) const;

private:
    /// By variable.
    std::vector<Literal> numbers_;
    Literal largest_ = 0;
    /// Of the variables before `indexed_`, those whose number is not one more than the variable.
    std::unordered_map<Literal, Var> strays_;
    Var indexed_ = 0;
};

} // namespace ratchet
