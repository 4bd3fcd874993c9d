#include "core/graph/graph_resolution.hpp"

#include "core/graph/graph_resolver.hpp"
#include "core/model/stop.hpp"

#include <algorithm>
#include <numeric>
#include <set>
#include <utility>

namespace ratchet {

namespace {

constexpr std::size_t clauses_per_start = 10;
/// The paper goes on until no arc is left, which never happens on a cycle.
constexpr std::size_t longest_chain = 8;
/// A resolvent longer than both this and its start would seldom propagate.
constexpr std::size_t short_clause = 8;
constexpr std::uint64_t tick_limit = 20'000'000;

using Clause = std::vector<Lit>;
/// Each clause is the resolvent of the one before.
using Chain = std::vector<Clause>;

/// The chain from `start` up to its shortest new resolvent; empty if none is worth keeping.
Chain best_chain(GraphResolver& resolver, std::span<const Lit> start, const std::set<Clause>& kept) {
    Chain chain;
    std::size_t best_length = 0;
    std::size_t size_to_beat = std::max(start.size(), short_clause) + 1;
    while (chain.size() < longest_chain) {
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
std::vector<std::uint32_t> choose_starts(std::size_t clause_count, Random& random) {
    std::vector<std::uint32_t> indices(clause_count);
    std::iota(indices.begin(), indices.end(), 0U);
    const std::size_t count = (clause_count + clauses_per_start - 1) / clauses_per_start;
    for (std::size_t index = 0; index < count; ++index) {
        std::swap(indices[index], indices[index + random.below(clause_count - index)]);
    }
    indices.resize(count);
    return indices;
}

} // namespace

ClauseList graph_resolvents(const ClauseList& clauses, Var variable_count, std::uint64_t seed, Proof* proof,
                            const std::atomic<bool>* stop) {
    const ClauseGraph graph(clauses, variable_count, stop);
    Random random(seed);
    GraphResolver resolver(graph, random.next());
    std::set<Clause> kept;
    ClauseList resolvents;
    for (const std::uint32_t start : choose_starts(graph.clauses().size(), random)) {
        if (resolver.ticks() >= tick_limit || is_stopped(stop)) {
            break;
        }
        Chain chain = best_chain(resolver, graph.clauses()[start], kept);
        if (!chain.empty()) {
            resolvents.add(chain.back(), proof != nullptr ? log_chain(chain, *proof) : no_id);
            kept.insert(std::move(chain.back()));
        }
    }
    return resolvents;
}

} // namespace ratchet
