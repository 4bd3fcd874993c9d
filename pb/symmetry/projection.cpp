// Encodings hide symmetry. The ladder (sequential) encoding of at-most-one puts interchangeable literals in an order,
// by helper variables that cost nothing and that only binary clauses mention. We call such variables relays, and
// project them out before looking for symmetries: each chain of implications through relays becomes one binary clause.
// What the relays pass on is the same in any order, so the symmetry shows again.

#include "pb/symmetry/projection.hpp"

#include "core/util/lists.hpp"
#include "core/util/stamps.hpp"

#include <optional>

namespace ratchet {

namespace {

std::vector<bool> relays_of(const Formula& formula) {
    std::vector<bool> is_relay(formula.variable_count, true);
    formula.for_each_term([&](std::uint32_t row, Lit lit, const Integer& /*coefficient*/) {
        if (row >= formula.clauses.size() || formula.clauses[row].size() != 2) {
            is_relay[lit.var()] = false;
        }
    });
    for (const WeightedLit& term : formula.objective.terms) {
        is_relay[term.literal.var()] = false;
    }
    return is_relay;
}

Lists<Lit> implications_of(const Formula& formula) {
    return {2 * std::size_t{formula.variable_count}, [&](auto add) {
                for (std::size_t index = 0; index < formula.clauses.size(); ++index) {
                    if (const auto clause = formula.clauses[index]; clause.size() == 2) {
                        add((~clause[0]).index(), clause[1]);
                        add((~clause[1]).index(), clause[0]);
                    }
                }
            }};
}

/// Each chain of implications from one kept literal through relays to another becomes a clause.
std::optional<Projection> follow_relays(const Lists<Lit>& implied, std::vector<bool> is_relay, std::uint64_t steps) {
    Projection projection{std::move(is_relay), {}};
    const auto literals = static_cast<std::uint32_t>(2 * projection.is_relay.size());
    Stamps reached(literals);
    std::vector<Lit> pending;
    for (std::uint32_t index = 0; index < literals; ++index) {
        const Lit start = Lit::from_index(index);
        reached.clear();
        reached.insert(index);
        for (pending.assign(projection.is_relay[start.var()] ? 0 : 1, start); !pending.empty();) {
            const Lit from = pending.back();
            pending.pop_back();
            for (const Lit lit : implied[from.index()]) {
                if (from != start && steps-- == 0) {
                    return std::nullopt;
                }
                if (!reached.insert(lit.index())) {
                    continue;
                }
                if (projection.is_relay[lit.var()]) {
                    pending.push_back(lit);
                } else if (!(lit < ~start)) {
                    projection.binary_clauses.emplace_back(~start, lit);
                }
            }
        }
    }
    return projection;
}

Projection follow_no_relays(const Lists<Lit>& implied, Var variables) {
    return follow_relays(implied, std::vector<bool>(variables), 0).value();
}

} // namespace

Projection project_relays(const Formula& formula, std::uint64_t most_steps) {
    const Lists<Lit> implied = implications_of(formula);
    std::optional<Projection> projection = follow_relays(implied, relays_of(formula), most_steps);
    return projection ? std::move(*projection) : follow_no_relays(implied, formula.variable_count);
}

Projection keep_relays(const Formula& formula) {
    return follow_no_relays(implications_of(formula), formula.variable_count);
}

} // namespace ratchet
