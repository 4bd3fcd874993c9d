#include "core/simplify/parity.hpp"

#include <algorithm>
#include <map>

namespace ratchet {

namespace {

constexpr std::size_t most_clauses = 100'000;
constexpr std::size_t longest_parity = 16;

bool is_most(std::size_t part, std::size_t whole) {
    return whole > 0 && 10 * part >= 9 * whole;
}

/// A parity constraint has each of its variables as often one way as the other.
bool is_mostly_balanced(const Formula& formula) {
    std::vector<int> balance(formula.variable_count);
    for (std::size_t index = 0; index < formula.clauses.size(); ++index) {
        for (const Lit lit : formula.clauses[index]) {
            balance[lit.var()] += lit.negated() ? -1 : 1;
        }
    }
    return is_most(static_cast<std::size_t>(std::count(balance.begin(), balance.end(), 0)), balance.size());
}

} // namespace

/// On k variables, a parity constraint is all 2^(k-1) clauses with an even, or an odd, number of negations.
bool is_mostly_parity(const Formula& formula) {
    if (formula.clauses.size() > most_clauses || !is_most(formula.clauses.size(), formula.constraint_count()) ||
        !is_mostly_balanced(formula)) {
        return false;
    }
    std::map<std::pair<std::vector<Var>, bool>, std::size_t> groups;
    for (std::size_t index = 0; index < formula.clauses.size(); ++index) {
        std::vector<Var> variables;
        bool odd = false;
        for (const Lit lit : formula.clauses[index]) {
            variables.push_back(lit.var());
            odd = odd != lit.negated();
        }
        std::sort(variables.begin(), variables.end());
        ++groups[{std::move(variables), odd}];
    }
    std::size_t in_parities = 0;
    for (const auto& [key, clauses] : groups) {
        const std::size_t size = key.first.size();
        in_parities += size >= 2 && size <= longest_parity && 2 * clauses == std::size_t{1} << size ? clauses : 0;
    }
    return is_most(in_parities, formula.constraint_count());
}

} // namespace ratchet
