#include "maxsat/soft_cliques.hpp"

#include <algorithm>

namespace ratchet {

namespace {

constexpr std::uint64_t most_steps = 20'000'000;
constexpr std::size_t smallest_clique = 3;

/// An edge joins two costly literals that form a binary clause.
class ConflictGraph {
public:
    ConflictGraph(const Formula& formula, const Reformulation& costs) : costs_(costs) {
        for (std::size_t index = 0; index < formula.clauses.size(); ++index) {
            const auto clause = formula.clauses[index];
            if (clause.size() == 2 && costs.weight(clause[0]) > 0 && costs.weight(clause[1]) > 0) {
                edges_.resize(formula.variable_count);
                edges_[clause[0].var()].push_back({clause[1], formula.clauses.id(index)});
                edges_[clause[1].var()].push_back({clause[0], formula.clauses.id(index)});
            }
        }
        for (auto& edges : edges_) {
            std::stable_sort(edges.begin(), edges.end(), [](const Edge& a, const Edge& b) { return a.to < b.to; });
            edges.erase(
                std::unique(edges.begin(), edges.end(), [](const Edge& a, const Edge& b) { return a.to == b.to; }),
                edges.end());
        }
    }

    [[nodiscard]] bool exhausted() const { return edges_.empty() || steps_ > most_steps; }
    [[nodiscard]] std::size_t degree(Lit lit) const { return edges_[lit.var()].size(); }

    /// Heavy literals first, and among equals those with the fewest other chances.
    [[nodiscard]] bool goes_before(Lit a, Lit b) const {
        return costs_.weight(a) == costs_.weight(b) ? degree(a) < degree(b) : costs_.weight(a) > costs_.weight(b);
    }

    /// Greedily, over the literals that have weight left.
    std::vector<Lit> clique_around(Lit centre) {
        std::vector<Lit> candidates;
        for (const Edge& edge : edges_[centre.var()]) {
            if (costs_.weight(edge.to) > 0) {
                candidates.push_back(edge.to);
            }
        }
        steps_ += degree(centre);
        std::vector<Lit> clique{centre};
        while (!candidates.empty() && !exhausted()) {
            steps_ += 4 * candidates.size();
            clique.push_back(*std::min_element(candidates.begin(), candidates.end(),
                                               [&](Lit a, Lit b) { return goes_before(a, b); }));
            std::erase_if(candidates, [&](Lit lit) { return find(clique.back(), lit) == nullptr; });
        }
        return clique;
    }

    /// "All but one of the first n" from the same of the first n - 1, and the nth's edges to them.
    ConstraintId prove(const std::vector<Lit>& clique, Proof& proof) const {
        Derivation steps(true);
        steps.start(find(clique[0], clique[1])->id);
        for (std::int64_t known = 2; known < std::ssize(clique); ++known) {
            steps.multiply(known - 1);
            for (std::int64_t index = 0; index < known; ++index) {
                steps.add(find(clique[known], clique[index])->id, 1);
            }
            steps.divide(known);
        }
        return proof.derived(steps);
    }

private:
    struct Edge {
        Lit to;
        ConstraintId id = no_id;
    };

    [[nodiscard]] const Edge* find(Lit from, Lit to) const {
        const auto& edges = edges_[from.var()];
        const auto edge =
            std::lower_bound(edges.begin(), edges.end(), to, [](const Edge& a, Lit b) { return a.to < b; });
        return edge != edges.end() && edge->to == to ? &*edge : nullptr;
    }

    const Reformulation& costs_;
    /// By variable; empty if there is no edge at all.
    std::vector<std::vector<Edge>> edges_;
    std::uint64_t steps_ = 0;
};

} // namespace

std::uint64_t add_soft_cliques(const Formula& formula, Reformulation& reformulation, Proof* proof) {
    ConflictGraph graph(formula, reformulation);
    if (graph.exhausted()) {
        return 0;
    }
    std::vector<Lit> centres(reformulation.literals().begin(), reformulation.literals().end());
    std::stable_sort(centres.begin(), centres.end(), [&](Lit a, Lit b) { return graph.goes_before(a, b); });
    std::uint64_t found = 0;
    for (const Lit centre : centres) {
        while (reformulation.weight(centre) > 0 && !graph.exhausted()) {
            const std::vector<Lit> clique = graph.clique_around(centre);
            if (clique.size() < smallest_clique) {
                break;
            }
            const auto least = static_cast<std::uint32_t>(clique.size() - 1);
            reformulation.add_core(clique, least, proof != nullptr ? graph.prove(clique, *proof) : no_id);
            ++found;
        }
    }
    return found;
}

} // namespace ratchet
