#pragma once

#include "core/graph/clause_graph.hpp"
#include "core/model/random.hpp"

#include <cstdint>
#include <optional>
#include <span>
#include <vector>

namespace ratchet {

/// Resolves a clause on all its literals at once, by following one arc out of each: Jabbour's
/// algorithm 2. Hyper-binary resolution is the case in which the arcs meet and have no context.
///
/// The paper takes any arc that makes no tautology. This takes the one that adds the least, with
/// the price of a literal shared among the sources that can reach it, so that the arcs tend to meet.
class GraphResolver {
public:
    static constexpr std::size_t longest_resolvent = 50;

    /// The graph must outlive it.
    GraphResolver(const ClauseGraph& graph, std::uint64_t seed);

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
    std::optional<std::uint32_t> price(Arc arc);
    std::optional<Arc> cheapest(std::span<const Arc> sample);
    void add(Lit lit);
    void clear_nodes(std::span<const Lit> clause);

    const ClauseGraph& graph_;
    Random random_;
    std::vector<Node> nodes_;
    /// The arcs on offer for each literal of the clause.
    std::vector<std::vector<Arc>> samples_;
    std::vector<Lit> reached_;
    std::vector<Lit> resolvent_;
    std::uint64_t ticks_ = 0;
};

} // namespace ratchet
