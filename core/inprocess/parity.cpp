// Extraction of parity (XOR) constraints from their direct encoding. On k variables, that is all 2^(k-1) clauses with
// an even, or an odd, number of negations. Clauses are sorted by a hash of their variables and of that parity, and only
// a run of equal hashes that is long enough is compared exactly. The constraints feed Gaussian elimination in presolve,
// and tell `auto` when to turn extended resolution on.

#include "core/inprocess/parity.hpp"

#include "core/model/clause.hpp"
#include "core/util/random.hpp"

#include <map>
#include <set>

namespace ratchet {

namespace {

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

/// Equal for clauses on the same variables that have the same parity of negations.
std::uint64_t fingerprint(std::span<const Lit> clause) {
    std::uint64_t hash = 0;
    for (const Lit lit : clause) {
        hash ^= (Random(lit.var()).next() << 1U) | (lit.negated() ? 1U : 0U);
    }
    return hash;
}

using Fingerprints = std::vector<std::pair<std::uint64_t, std::size_t>>;

/// On k variables, a parity constraint is all 2^(k-1) clauses with an even, or an odd, number of negations.
void add_parities(const ClauseList& clauses, std::span<const Fingerprints::value_type> alike,
                  std::vector<Parity>& found) {
    std::map<std::pair<std::vector<Var>, bool>, std::set<std::vector<Lit>>> groups;
    for (const auto& [hash, index] : alike) {
        std::vector<Lit> clause(clauses[index].begin(), clauses[index].end());
        if (make_distinct(clause)) {
            std::vector<Var> variables(clause.size());
            std::transform(clause.begin(), clause.end(), variables.begin(), [](Lit lit) { return lit.var(); });
            groups[{variables, (hash & 1U) == 0}].insert(clause);
        }
    }
    for (const auto& [parity, members] : groups) {
        if (2 * members.size() == std::size_t{1} << parity.first.size()) {
            found.push_back({parity.first, parity.second});
        }
    }
}

} // namespace

std::vector<Parity> parities_in(const ClauseList& clauses, const Tuning& tuning) {
    Fingerprints prints;
    for (std::size_t index = 0; index < clauses.size(); ++index) {
        if (clauses[index].size() >= 2 && clauses[index].size() <= tuning.parity_most_variables) {
            prints.emplace_back(fingerprint(clauses[index]), index);
        }
    }
    std::sort(prints.begin(), prints.end());
    std::vector<Parity> found;
    for (auto first = prints.begin(); first != prints.end();) {
        const auto last =
            std::find_if(first, prints.end(), [&](const auto& print) { return print.first != first->first; });
        if (2 * (last - first) >= std::ptrdiff_t{1} << clauses[first->second].size()) {
            add_parities(clauses, {first, last}, found);
        }
        first = last;
    }
    return found;
}

bool is_mostly_parity(const Formula& formula, const Tuning& tuning) {
    if (formula.clauses.size() > tuning.parity_most_clauses ||
        !is_most(formula.clauses.size(), formula.constraint_count()) || !is_mostly_balanced(formula)) {
        return false;
    }
    std::size_t in_parities = 0;
    for (const Parity& parity : parities_in(formula.clauses, tuning)) {
        in_parities += std::size_t{1} << (parity.variables.size() - 1);
    }
    return is_most(in_parities, formula.constraint_count());
}

} // namespace ratchet
