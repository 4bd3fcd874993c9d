#include "maxsat/soft_cliques.hpp"

#include "core/search/probe.hpp"
#include "pb/structure/exclusion_graph.hpp"

namespace ratchet {

namespace {

constexpr std::uint64_t most_steps = 30'000'000;
constexpr std::uint64_t probing_slices = 2;
constexpr std::size_t smallest_clique = 3;

/// Pairs of soft literals of which one falsifies the other through several constraints.
std::vector<ExclusionGraph::Pair> probe_conflicts(Engine& engine, const Context& context, const CoreWeights& costs) {
    std::vector<ExclusionGraph::Pair> pairs;
    Probe* const probe = engine.probe();
    const Trail& trail = engine.trail();
    const std::uint64_t end = engine.statistics().ticks + probing_slices * context.settings.tuning.slice;
    for (const Lit costly : costs.literals()) {
        if (probe == nullptr || engine.statistics().ticks + pairs.size() > end) {
            break;
        }
        if (trail.is_open(costly) && probe->assume(~costly)) {
            for (const Lit implied : trail.above(0)) {
                const Reason reason = trail.reason(implied);
                if (costs.of(implied) > 0 && !(reason.is_binary() && reason.cause() == costly)) {
                    pairs.push_back({~costly, ~implied});
                    // Propagation need not find it from the other side.
                    ProofLog(context.proof).implied(std::array{costly, implied});
                }
            }
        }
        probe->end();
    }
    return pairs;
}

} // namespace

void add_soft_cliques(Engine& engine, const Context& context, Reformulation& reformulation) {
    const CoreWeights& weights = reformulation.weights();
    ExclusionGraph graph(Matrix(context.incumbent.formula()), probe_conflicts(engine, context, weights));
    const auto has_weight = [&](Lit soft) { return weights.of(~soft) > 0; };
    // Heavy literals first, and among equals those with the fewest other chances.
    const auto goes_before = [&](Lit a, Lit b) {
        const Integer& first = weights.of(~a);
        const Integer& second = weights.of(~b);
        return first == second ? graph.degree(a) < graph.degree(b) : first > second;
    };
    std::vector<Lit> centres;
    for (const Lit costly : weights.literals()) {
        centres.push_back(~costly);
    }
    std::stable_sort(centres.begin(), centres.end(), goes_before);
    for (const Lit centre : centres) {
        while (has_weight(centre) && graph.steps() < most_steps) {
            std::vector<Lit> clique{centre};
            graph.grow(clique, has_weight, goes_before, most_steps);
            if (clique.size() < smallest_clique) {
                break;
            }
            const ConstraintId id = at_most_one(clique, context.proof).id;
            std::transform(clique.begin(), clique.end(), clique.begin(), [](Lit soft) { return ~soft; });
            reformulation.add_core(clique, static_cast<std::uint32_t>(clique.size() - 1), id);
            ++context.counts.soft_cliques;
        }
    }
}

} // namespace ratchet
