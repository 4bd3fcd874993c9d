#pragma once

#include "core/model/formula.hpp"
#include "test/support/random_instances.hpp"

#include <cstdlib>
#include <vector>

namespace ratchet::test {

using Clause = std::vector<Lit>;

/// From DIMACS numbers.
inline Clause clause_of(const std::vector<int>& numbers) {
    Clause clause;
    for (const int number : numbers) {
        clause.emplace_back(static_cast<Var>(std::abs(number) - 1), number < 0);
    }
    return clause;
}

inline ClauseList list_of(const std::vector<std::vector<int>>& clauses) {
    ClauseList list;
    for (const std::vector<int>& numbers : clauses) {
        list.add(clause_of(numbers));
    }
    return list;
}

inline std::vector<Clause> unpack(const ClauseList& list) {
    std::vector<Clause> clauses;
    for (std::size_t index = 0; index < list.size(); ++index) {
        clauses.emplace_back(list[index].begin(), list[index].end());
    }
    return clauses;
}

/// With repeated literals and tautologies, and now and then a unit or an empty clause.
inline ClauseList untidy_clauses(Random& random, Var variables, std::uint32_t count) {
    ClauseList list;
    while (list.size() < count) {
        Clause clause(random.below(100) == 0 ? random.below(2) : 2 + random.below(4));
        for (Lit& lit : clause) {
            lit = random_literal(random, variables);
        }
        list.add(clause);
    }
    return list;
}

} // namespace ratchet::test
