#pragma once

#include "core/graph/clause_graph.hpp"
#include "core/util/random.hpp"
#include "core/util/tuning.hpp"

#include <cstdint>
#include <optional>
#include <span>
#include <vector>

namespace ratchet {

/// Resolves a clause on all its literals at once, along the clause graph.
class GraphResolver {
public:
    /// The graph must outlive it.
    GraphResolver(const ClauseGraph& graph, std::uint64_t seed, const Tuning& tuning);

    /// Sorted, never a tautology, and implied by unit propagation on the clause and the graph's.
    /// Absent if no arc can be followed or the resolvent is too long. The clause must be no tautology.
    [[nodiscard]] std::optional<std::vector<Lit>> resolve(std::span<const Lit> clause);
    /// Whether a clause of the graph, other than an empty one, is part of this sorted one.
    [[nodiscard]] bool subsumed(std::span<const Lit> clause);
    /// Arcs and literals visited so far.
    [[nodiscard]] std::uint64_t ticks() const { return ticks_; }

private:
    using Arc = ClauseGraph::Arc;

    struct Node {
        bool in_clause = false;
        bool in_resolvent = false;
        /// How many of the clause's literals have a sampled arc that reaches it, and the last of them.
        std::uint32_t sources = 0;
        Lit last_source;
    };

    Node& node(Lit lit) { return nodes_[lit.index()]; }
    void sample_arcs(Lit source, std::vector<Arc>& sample);
    void note_reached(Lit lit, Lit source);
    /// Absent if following the arc would make a tautology.
    std::optional<std::uint32_t> cost_of(Arc arc);
    std::optional<Arc> cheapest(std::span<const Arc> sample);
    void add(Lit lit);
    void clear_nodes(std::span<const Lit> clause);

    const ClauseGraph& graph_;
    std::size_t sample_size_;
    std::size_t longest_resolvent_;
    Random random_;
    std::vector<Node> nodes_;
    /// The arcs on offer for each literal of the clause.
    std::vector<std::vector<Arc>> samples_;
    std::vector<Lit> reached_;
    std::vector<Lit> resolvent_;
    std::uint64_t ticks_ = 0;
};

} // namespace ratchet
