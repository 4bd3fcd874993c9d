#include "api/schedule/strategies.hpp"

#include "api/schedule/optimiser.hpp"
#include "maxsat/clique_search.hpp"
#include "maxsat/resolution/resolution_search.hpp"
#include "maxsat/soft_cliques.hpp"
#include "pb/black_box.hpp"
#include "pb/cores/core_guided.hpp"
#include "pb/feasibility_search.hpp"
#include "pb/gray_box.hpp"
#include "pb/knapsack/equal_sums.hpp"
#include "pb/knapsack/knapsack.hpp"
#include "pb/local/local_search.hpp"
#include "pb/local/neighbourhood_search.hpp"
#include "pb/lp/branch_and_cut.hpp"

namespace ratchet {

namespace {

constexpr std::uint64_t slices_per_neighbourhood = 6;

NeighbourhoodSearch::Attempt solve_neighbourhood(const Kit& kit, Incumbent& local, Budget budget) {
    Options options = kit.options.on_one_thread();
    options.search.tuning.slice = budget.ticks / slices_per_neighbourhood + 1;
    options.search.tuning.first_learning_turn = options.search.tuning.slice / 2 + 2;
    options.search.tuning.cut_rounds = std::min(options.search.tuning.cut_rounds, 5U);
    options.search.graph_resolution = Switch::off;
    options.search.seed += kit.work.counts.neighbourhoods % 2 * kit.work.counts.neighbourhoods;
    Optimiser optimiser(local, options, nullptr, Occasion::neighbourhood);
    bool finished = optimiser.advance(budget.stop);
    for (const std::uint64_t end = optimiser.ticks() + budget.ticks;
         !finished && optimiser.ticks() < end && !budget.stopped();) {
        finished = optimiser.advance(budget.stop);
    }
    kit.work.statistics += optimiser.work().statistics;
    return {finished, optimiser.ticks()};
}

} // namespace

std::unique_ptr<Strategy> make_strategy(Role role, Engine* engine, const Kit& kit) {
    const Context& context = kit.context;
    switch (role) {
    case Role::black_box: {
        const auto& sums = kit.options.bound_encoding;
        return std::make_unique<BlackBoxDriver>(*engine, context,
                                                sums ? std::optional(BoundEncoding{*sums}) : std::nullopt);
    }
    case Role::feasibility:
        return std::make_unique<FeasibilitySearch>(*engine, context);
    case Role::core_guided: {
        auto driver = std::make_unique<CoreGuidedDriver>(*engine, context);
        // They take another copy of the formula.
        if (context.incumbent.formula().size() <= context.settings.tuning.large_formula) {
            add_soft_cliques(*engine, context, driver->reformulation());
        }
        return driver;
    }
    case Role::lp:
        return std::make_unique<BranchAndCut>(*engine, context, kit.guide);
    case Role::local_search:
        return std::make_unique<LocalSearch>(context);
    case Role::neighbourhoods:
        return std::make_unique<NeighbourhoodSearch>(
            *engine, context, kit.guide,
            [kit](Incumbent& local, Budget budget) { return solve_neighbourhood(kit, local, budget); });
    case Role::knapsack:
        return std::make_unique<Knapsack>(context);
    case Role::equal_sums:
        return std::make_unique<EqualSums>(context);
    case Role::cliques:
        return std::make_unique<CliqueSearch>(context);
    case Role::resolution:
        return std::make_unique<ResolutionSearch>(context);
    case Role::gray_box:
        break;
    }
    return std::make_unique<GrayBoxDriver>(*engine, context);
}

} // namespace ratchet
