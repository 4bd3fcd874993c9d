// Gauss-Jordan elimination over GF(2), on a dense bit matrix. The parity constraints come from clauses, and also from
// equalities taken modulo 2. It runs only in presolve, and not during the search as in CryptoMiniSat (Soos, Nohl and
// Castelluccia 2009), so it keeps just what short clauses can say: a contradiction, fixed variables and equivalences.
// The objective's variables are eliminated last, so that an equation may come to have no others. If that needs an odd
// number of costly literals, it is a core, which resolution may take exponentially long to find.

#include "pb/presolve/gauss.hpp"

#include "core/inprocess/parity.hpp"
#include "pb/presolve/parity_proof.hpp"
#include "pb/structure/twins.hpp"

#include <array>
#include <boost/dynamic_bitset.hpp>
#include <functional>
#include <map>

namespace ratchet {

namespace {

constexpr std::uint64_t bits_per_step = 256;

/// A negated literal is one minus its variable, which is one plus it modulo 2.
Parity parity_of(const Inequality& equality) {
    Parity parity{.variables = {}, .odd = equality.degree % 2 != 0};
    for (const auto& [coefficient, lit] : equality.terms) {
        if (coefficient % 2 != 0) {
            parity.variables.push_back(lit.var());
            parity.odd = parity.odd != lit.negated();
        }
    }
    return parity;
}

/// Returns the lines of each parity, for a proof.
std::vector<ParityProof::Equality> add_equalities(const Formula& formula, std::vector<Parity>& parities) {
    std::vector<ParityProof::Equality> lines(parities.size(), {no_id, no_id});
    for_each_equality(formula.inequalities, [&](std::uint32_t earlier, std::uint32_t later) {
        parities.push_back(parity_of(formula.inequalities[later]));
        lines.push_back({formula.inequalities[later].id, formula.inequalities[earlier].id});
    });
    return lines;
}

struct Equation {
    boost::dynamic_bitset<> columns;
    bool odd = false;
    /// The column that no other equation has, once they are reduced.
    std::size_t pivot = 0;
    /// The parities that it is the sum of. Empty without a proof.
    boost::dynamic_bitset<> sources{};
};

/// Takes a clause, and the parities whose sum shows it.
using AddClause = std::function<void(std::span<const Lit>, const boost::dynamic_bitset<>&)>;

/// Drops the equations that come to 0 = 0. Returns one that comes to 0 = 1, or else null.
const Equation* reduce(std::vector<Equation>& equations, std::uint64_t effort) {
    std::uint64_t steps = 0;
    for (Equation& equation : equations) {
        equation.pivot = equation.columns.find_first();
        if (equation.columns.none() && equation.odd) {
            return &equation;
        }
        if (equation.columns.none() || steps > effort) {
            continue;
        }
        steps += equations.size();
        for (Equation& other : equations) {
            if (&other != &equation && other.columns[equation.pivot]) {
                other.columns ^= equation.columns;
                other.sources ^= equation.sources;
                other.odd = other.odd != equation.odd;
                steps += 1 + (equation.columns.size() + equation.sources.size()) / bits_per_step;
            }
        }
    }
    std::erase_if(equations, [](const Equation& equation) { return equation.columns.none(); });
    return nullptr;
}

/// Each pivot equals the sum of the rest of its equation, so pivots with the same rest are equal or opposed.
void add_facts(Changes& changes, std::vector<Equation>& equations, const std::vector<Var>& variables,
               const AddClause& add) {
    std::map<boost::dynamic_bitset<>, const Equation*> first_with_rest;
    for (Equation& equation : equations) {
        auto& [rest, odd, pivot, sources] = equation;
        const Lit sum(variables[pivot], odd);
        rest.reset(pivot);
        if (rest.none()) {
            add(std::array{~sum}, sources);
        } else {
            const Equation* const twin =
                rest.count() == 1 ? nullptr : first_with_rest.try_emplace(rest, &equation).first->second;
            // Two equations can share a pivot if the elimination ran out of effort.
            if (twin != nullptr && twin->pivot == pivot) {
                continue;
            }
            const Lit equal =
                twin != nullptr ? Lit(variables[twin->pivot], twin->odd) : Lit::positive(variables[rest.find_first()]);
            const boost::dynamic_bitset<> both = twin != nullptr ? sources ^ twin->sources : sources;
            add(std::array{~sum, equal}, both);
            add(std::array{sum, ~equal}, both);
        }
        ++changes.counts.parity_facts;
    }
}

/// `costly` has each column's costly literal, if any.
void add_cores(Changes& changes, const std::vector<Equation>& equations, const std::vector<Lit>& costly,
               const AddClause& add) {
    for (const auto& [columns, odd, pivot, sources] : equations) {
        std::vector<Lit> core;
        bool is_core = odd;
        std::size_t column = columns.find_first();
        for (; column != boost::dynamic_bitset<>::npos && costly[column].exists(); column = columns.find_next(column)) {
            core.push_back(costly[column]);
            is_core = is_core != costly[column].negated();
        }
        if (is_core && column == boost::dynamic_bitset<>::npos && core.size() > 2) {
            add(core, sources);
            ++changes.counts.parity_cores;
        }
    }
}

} // namespace

void solve_parities(Changes& changes, bool wants_cores) {
    std::vector<Parity> parities = parities_in(changes.formula.clauses, changes.tuning);
    std::vector<ParityProof::Equality> lines = add_equalities(changes.formula, parities);
    const std::size_t sources = changes.proof != nullptr ? parities.size() : 0;
    std::vector<Var> variables;
    for (const Parity& parity : parities) {
        variables.insert(variables.end(), parity.variables.begin(), parity.variables.end());
    }
    std::sort(variables.begin(), variables.end());
    variables.erase(std::unique(variables.begin(), variables.end()), variables.end());
    if (parities.empty() || parities.size() * (variables.size() + sources) > 8 * changes.effort) {
        return;
    }
    std::vector<Lit> costly_of(changes.formula.variable_count);
    for (const WeightedLit& term : changes.formula.objective.terms) {
        costly_of[term.literal.var()] = term.literal;
    }
    std::stable_partition(variables.begin(), variables.end(), [&](Var var) { return !costly_of[var].exists(); });
    std::vector<std::uint32_t> column_of(costly_of.size());
    std::vector<Lit> costly;
    for (const Var var : variables) {
        column_of[var] = static_cast<std::uint32_t>(costly.size());
        costly.push_back(costly_of[var]);
    }
    std::vector<Equation> equations;
    for (const Parity& parity : parities) {
        equations.push_back({boost::dynamic_bitset<>(variables.size()), parity.odd});
        for (const Var var : parity.variables) {
            equations.back().columns.set(column_of[var]);
        }
        if (sources > 0) {
            equations.back().sources.resize(sources);
            equations.back().sources.set(equations.size() - 1);
        }
    }
    std::optional<ParityProof> proof;
    if (changes.proof != nullptr) {
        proof.emplace(*changes.proof, parities, std::move(lines), changes.formula.variable_count);
    }
    const AddClause add = [&](std::span<const Lit> clause, const boost::dynamic_bitset<>& chosen) {
        if (proof) {
            proof->derive(clause, chosen);
        }
        changes.add_clause(clause);
    };
    if (const Equation* const contradiction = reduce(equations, changes.effort)) {
        add({}, contradiction->sources);
        ++changes.counts.parity_facts;
        return;
    }
    if (wants_cores) {
        add_cores(changes, equations, costly, add);
    }
    add_facts(changes, equations, variables, add);
}

} // namespace ratchet
