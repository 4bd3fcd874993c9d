// One step of graph resolution (Jabbour, "Formules CNF et graphes", algorithm 2): a clause is resolved on all its
// literals at once, by following one arc out of each. Hyper-binary resolution is the case in which the arcs meet and
// have no context. The paper takes any arc that makes no tautology. We take, from a sample, the one that adds the
// least, with the cost of a literal shared among the sources that have an arc to it, so that the arcs tend to meet.

#include "core/graph/graph_resolver.hpp"

#include <algorithm>

namespace ratchet {

namespace {

/// What one more literal in the resolvent costs, in fixed point.
constexpr std::uint32_t literal_cost = 1U << 16U;

} // namespace

GraphResolver::GraphResolver(const ClauseGraph& graph, std::uint64_t seed, const Tuning& tuning)
    : graph_(graph), sample_size_(tuning.graph_sampled_arcs), longest_resolvent_(tuning.graph_longest_resolvent),
      random_(seed), nodes_(2 * std::size_t{graph.variable_count()}), samples_(longest_resolvent_) {}

std::optional<std::vector<Lit>> GraphResolver::resolve(std::span<const Lit> clause) {
    if (clause.size() > longest_resolvent_) {
        return std::nullopt;
    }
    for (std::size_t index = 0; index < clause.size(); ++index) {
        node(clause[index]).in_clause = true;
        sample_arcs(clause[index], samples_[index]);
    }

    resolvent_.clear();
    bool moved = false;
    for (std::size_t index = 0; index < clause.size() && resolvent_.size() <= longest_resolvent_; ++index) {
        // Once another arc has brought the literal in, leaving it could only add more.
        const std::optional<Arc> arc = node(clause[index]).in_resolvent ? std::nullopt : cheapest(samples_[index]);
        if (arc) {
            graph_.for_each_consequence(*arc, [this](Lit lit) { add(lit); });
            moved = true;
        } else {
            add(clause[index]);
        }
    }
    clear_nodes(clause);

    if (!moved || resolvent_.size() > longest_resolvent_) {
        return std::nullopt;
    }
    std::sort(resolvent_.begin(), resolvent_.end());
    return resolvent_;
}

bool GraphResolver::subsumed(std::span<const Lit> clause) {
    const auto subsumes = [&](Arc arc) {
        ++ticks_;
        // Each candidate is tried once, from its first literal.
        if (arc.position != 0) {
            return false;
        }
        const std::span<const Lit> other = graph_.clauses()[arc.clause];
        return std::includes(clause.begin(), clause.end(), other.begin(), other.end());
    };
    return std::any_of(clause.begin(), clause.end(), [&](Lit lit) {
        const std::span<const Arc> arcs = graph_.arcs_from(~lit);
        return std::any_of(arcs.begin(), arcs.end(), subsumes);
    });
}

void GraphResolver::sample_arcs(Lit source, std::vector<Arc>& sample) {
    sample.clear();
    const std::span<const Arc> arcs = graph_.arcs_from(source);
    const std::size_t first = random_.below(arcs.size());
    for (std::size_t offset = 0; offset < std::min(arcs.size(), sample_size_); ++offset) {
        ++ticks_;
        const Arc arc = arcs[(first + offset) % arcs.size()];
        if (graph_.clauses()[arc.clause].size() <= longest_resolvent_ + 1) {
            sample.push_back(arc);
            graph_.for_each_consequence(arc, [&](Lit lit) { note_reached(lit, source); });
        }
    }
}

void GraphResolver::note_reached(Lit lit, Lit source) {
    ++ticks_;
    Node& reached = node(lit);
    if (reached.last_source != source) {
        reached.last_source = source;
        if (reached.sources++ == 0) {
            reached_.push_back(lit);
        }
    }
}

std::optional<std::uint32_t> GraphResolver::cost_of(Arc arc) {
    std::uint32_t total = 0;
    bool clashes = false;
    graph_.for_each_consequence(arc, [&](Lit lit) {
        ++ticks_;
        // Any literal of the clause may have to stay, for want of an arc.
        clashes = clashes || node(~lit).in_resolvent || node(~lit).in_clause;
        total += node(lit).in_resolvent ? 0 : literal_cost / node(lit).sources;
    });
    return clashes ? std::nullopt : std::optional(total);
}

std::optional<ClauseGraph::Arc> GraphResolver::cheapest(std::span<const Arc> sample) {
    std::optional<Arc> best;
    std::uint32_t best_cost = UINT32_MAX;
    for (const Arc arc : sample) {
        if (const std::uint32_t cost = cost_of(arc).value_or(UINT32_MAX); cost < best_cost) {
            best = arc;
            best_cost = cost;
        }
    }
    return best;
}

void GraphResolver::add(Lit lit) {
    if (!node(lit).in_resolvent) {
        node(lit).in_resolvent = true;
        resolvent_.push_back(lit);
    }
}

void GraphResolver::clear_nodes(std::span<const Lit> clause) {
    for (const Lit lit : clause) {
        node(lit) = {};
    }
    for (const Lit lit : reached_) {
        node(lit) = {};
    }
    reached_.clear();
}

} // namespace ratchet
