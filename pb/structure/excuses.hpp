#pragma once

#include "core/model/formula.hpp"

namespace ratchet {

/// For each clause, a costly literal whose variable occurs nowhere else, if it has one. The rest of
/// such a clause is soft, at that literal's price.
[[nodiscard]] inline std::vector<Lit> excuses_of(const Formula& formula) {
    std::vector<bool> is_costly(2 * std::size_t{formula.variable_count});
    for (const WeightedLit& term : formula.objective.terms) {
        is_costly[term.literal.index()] = true;
    }
    std::vector<std::uint32_t> occurrences(formula.variable_count);
    formula.for_each_term([&](std::uint32_t, Lit lit, const Integer&) { ++occurrences[lit.var()]; });
    std::vector<Lit> excuses(formula.clauses.size());
    for (std::size_t index = 0; index < excuses.size(); ++index) {
        // The last wins, since that is where a helper is.
        for (const Lit lit : formula.clauses[index]) {
            excuses[index] = occurrences[lit.var()] == 1 && is_costly[lit.index()] ? lit : excuses[index];
        }
    }
    return excuses;
}

} // namespace ratchet
