// Preprocessing by resolution along the clause graph (Jabbour, "Formules CNF et graphes"). From each of a random sample
// of the clauses, a chain of resolvents is built, each from the one before. Unlike the paper, we cap the length of a
// chain and the total work, and keep only the shortest resolvent of a chain that no clause subsumes. One that is long,
// and longer than its start, is dropped too, since it would seldom propagate.

#include "core/graph/graph_resolution.hpp"

#include "core/graph/graph_resolver.hpp"
#include "core/util/terminator.hpp"

#include <algorithm>
#include <numeric>
#include <set>
#include <utility>

namespace ratchet {

namespace {

using Clause = std::vector<Lit>;
/// Each clause is the resolvent of the one before.
using Chain = std::vector<Clause>;

/// The chain from `start` up to its shortest new resolvent; empty if none is worth keeping.
Chain best_chain(GraphResolver& resolver, std::span<const Lit> start, const std::set<Clause>& kept,
                 const Tuning& tuning) {
    Chain chain;
    std::size_t best_length = 0;
    std::size_t size_to_beat = std::max(start.size(), tuning.graph_short_clause) + 1;
    // The paper goes on until no arc is left, which never happens on a cycle.
    while (chain.size() < tuning.graph_longest_chain) {
        std::optional<Clause> next = resolver.resolve(chain.empty() ? start : std::span<const Lit>(chain.back()));
        if (!next || std::find(chain.begin(), chain.end(), *next) != chain.end()) {
            break;
        }
        if (next->size() < size_to_beat && !kept.contains(*next) && !resolver.subsumed(*next)) {
            size_to_beat = next->size();
            best_length = chain.size() + 1;
        }
        chain.push_back(std::move(*next));
    }
    chain.resize(best_length);
    return chain;
}

/// Leaves only the last clause in the proof, and returns its id.
ConstraintId log_chain(const Chain& chain, Proof& proof) {
    ConstraintId id = proof.implied(chain.front());
    for (std::size_t index = 1; index < chain.size(); ++index) {
        const ConstraintId previous = std::exchange(id, proof.implied(chain[index]));
        proof.deleted(previous, chain[index - 1]);
    }
    return id;
}

/// In random order, so that a run cut short by the tick limit still covers the whole formula.
std::vector<std::uint32_t> choose_starts(std::size_t clause_count, Random& random, const Tuning& tuning) {
    std::vector<std::uint32_t> indices(clause_count);
    std::iota(indices.begin(), indices.end(), 0U);
    const std::size_t count = (clause_count + tuning.graph_clauses_per_start - 1) / tuning.graph_clauses_per_start;
    for (std::size_t index = 0; index < count; ++index) {
        std::swap(indices[index], indices[index + random.below(clause_count - index)]);
    }
    indices.resize(count);
    return indices;
}

} // namespace

ClauseList graph_resolvents(const ClauseList& clauses, Var variable_count, std::uint64_t seed, const Tuning& tuning,
                            Proof* proof, Terminator* stop) {
    const ClauseGraph graph(clauses, variable_count, stop);
    Random random(seed);
    GraphResolver resolver(graph, random.next(), tuning);
    std::set<Clause> kept;
    ClauseList resolvents;
    Meter meter({tuning.graph_ticks, stop}, 0);
    for (const std::uint32_t start : choose_starts(graph.clauses().size(), random, tuning)) {
        if (!meter.allows(resolver.ticks())) {
            break;
        }
        Chain chain = best_chain(resolver, graph.clauses()[start], kept, tuning);
        if (!chain.empty()) {
            resolvents.add(chain.back(), proof != nullptr ? log_chain(chain, *proof) : no_id);
            kept.insert(std::move(chain.back()));
        }
    }
    return resolvents;
}

} // namespace ratchet
