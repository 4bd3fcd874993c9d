#include "api/portfolio/strategy_selection.hpp"

#include "core/proof/proof.hpp"
#include "core/util/random.hpp"
#include "core/util/threads.hpp"
#include "maxsat/branch_and_bound/clique_search.hpp"
#include "maxsat/branch_and_bound/maxsat_branch_and_bound.hpp"
#include "maxsat/hitting_sets.hpp"
#include "pb/decomposition.hpp"
#include "pb/integer/bound_propagator.hpp"
#include "pb/knapsack/equal_sums.hpp"
#include "pb/knapsack/knapsack.hpp"
#include "pb/preparation.hpp"

#include <algorithm>
#include <array>
#include <iterator>

namespace ratchet {
namespace {

Role role_for(Mode mode) {
    switch (mode) {
    case Mode::core_guided:
        return Role::core_guided;
    case Mode::local_search:
        return Role::local_search;
    case Mode::black_box:
        return Role::black_box;
    default:
        return Role::gray_box;
    }
}

std::optional<Scheduler::Share> lp_share(const Formula& formula, const Options& options) {
    const Tuning& tuning = options.search.tuning;
    if (formula.equations) {
        return std::nullopt;
    }
    if (options.lp == Switch::on) {
        return {{tuning.forced_lp_share, tuning.lp_most_share}};
    }
    if (options.lp == Switch::off || !options.is_automatic() || formula.variable_count > tuning.lp_most_variables) {
        return std::nullopt;
    }
    if (!formula.objective.terms.empty()) {
        return {{tuning.lp_least_share, tuning.lp_most_share, tuning.lp_delay}};
    }
    if (is_clausal(formula)) {
        return std::nullopt;
    }
    return {{tuning.deciding_lp_share, 4 * tuning.deciding_lp_share, tuning.lp_delay}};
}

void add_self_contained(std::vector<WorkerPlan>& plans, const ConstraintStore& store, const Options& options,
                        Stage stage, const Proof* proof) {
    const Formula& formula = store.formula();
    const Tuning& tuning = options.search.tuning;
    const bool uses_dynamic_programs = options.parts.dynamic_programs && allows_all_steps(proof);
    if (uses_dynamic_programs && Knapsack::suits(formula)) {
        plans.push_back({Role::knapsack, {tuning.knapsack_share, tuning.knapsack_share}});
    }
    if (uses_dynamic_programs && EqualSums::suits(formula, tuning)) {
        const double slices = static_cast<double>(EqualSums::ticks_for(formula, tuning)) /
                              static_cast<double>(tuning.slice + store.size());
        plans.push_back({Role::equal_sums, {1, 1, slices / 2}});
    }
    if (stage == Stage::subproblem) {
        return;
    }
    if (proof == nullptr && options.presolves(formula) && Decomposition::suits(formula, tuning)) {
        plans.push_back({Role::components, {tuning.components_share, tuning.components_share}});
    }
    if (options.parts.cliques && CliqueSearch::suits(formula, tuning)) {
        plans.push_back({Role::cliques, {tuning.clique_least_share, tuning.clique_most_share, 1}});
    }
    if (options.parts.resolution && MaxSatBranchAndBound::suits(formula, tuning)) {
        plans.push_back({Role::maxsat_branch_and_bound, {tuning.branch_least_share, tuning.branch_most_share, 2}});
    }
}

/// With delays in slices.
std::vector<WorkerPlan> for_one_thread(const ConstraintStore& store, const Options& options, Stage stage,
                                       const Proof* proof) {
    const Formula& formula = store.formula();
    const Tuning& tuning = options.search.tuning;
    const Parts& parts = options.parts;
    const bool optimises = !formula.objective.terms.empty();
    std::vector<WorkerPlan> plans{
        {role_for(options.settled_mode()),
         {optimises ? tuning.search_least_share : tuning.search_most_share, tuning.search_most_share}}};
    if (precedes_presolve(stage)) {
        plans.front().role = stage == Stage::core_opening ? Role::core_guided : plans.front().role;
        return plans;
    }
    if (const auto share = lp_share(formula, options); share && allows_all_steps(proof)) {
        plans.push_back({Role::lp, *share});
    }
    if (!options.is_automatic()) {
        return plans;
    }
    if (optimises && parts.cores) {
        plans.push_back({Role::core_guided, {tuning.oll_least_share, tuning.oll_most_share, tuning.oll_delay}});
    }
    // The rest find solutions outside a search, where no theory would hear of them.
    if (formula.equations) {
        return plans;
    }
    if (proof == nullptr && stage != Stage::lasting && !formula.integers.empty()) {
        const double factor = BoundPropagator::is_disjunctive(formula) ? tuning.disjunctive_share_factor : 1;
        plans.push_back(
            {Role::integer_search, {factor * tuning.bounds_least_share, factor * tuning.bounds_most_share}});
    }
    if (stage != Stage::lasting && store.assumptions().empty()) {
        add_self_contained(plans, store, options, stage, proof);
    }
    if (stage == Stage::subproblem) {
        return plans;
    }
    if (parts.cores && proof == nullptr && stage == Stage::main && store.assumptions().empty() &&
        HittingSets::suits(formula, tuning)) {
        plans.push_back({Role::hitting_sets,
                         {tuning.hitting_set_least_share, tuning.hitting_set_most_share, tuning.hitting_set_delay}});
    }
    if (optimises && parts.feasibility && stage == Stage::main) {
        plans.push_back({Role::feasibility,
                         {tuning.feasibility_least_share, tuning.feasibility_most_share,
                          static_cast<double>(tuning.feasibility_delay)}});
    }
    // Where few workers fit, the formula is so large that only flips lower the cost at any pace.
    const bool is_crowded = 3 * tuning.bytes_per_term * store.size() > options.memory_budget;
    if (parts.local_search && optimises && is_crowded) {
        plans.push_back({Role::local_search, {tuning.crowded_local_least_share, tuning.crowded_local_most_share}});
    } else if (parts.local_search) {
        plans.push_back({Role::local_search,
                         optimises
                             ? Scheduler::Share{tuning.local_least_share, tuning.local_most_share, tuning.local_delay}
                             : Scheduler::Share{tuning.deciding_local_share, tuning.local_least_share, 2}});
    }
    if (optimises && parts.neighbourhoods) {
        plans.push_back({Role::neighbourhoods, {tuning.lns_least_share, tuning.lns_most_share, tuning.lns_delay}});
    }
    return plans;
}

/// Those of the roles that are planned.
std::vector<WorkerPlan> pick(const std::vector<WorkerPlan>& plans, std::initializer_list<Role> roles) {
    std::vector<WorkerPlan> picked;
    for (const Role role : roles) {
        std::ranges::copy_if(plans, std::back_inserter(picked),
                             [&](const WorkerPlan& plan) { return plan.role == role; });
    }
    return picked;
}

void add_copies(std::vector<WorkerPlan>& plans, bool has_many_roles, std::uint32_t threads) {
    const std::vector<WorkerPlan> models =
        has_many_roles ? pick(plans, {Role::gray_box, Role::core_guided, Role::neighbourhoods, Role::local_search})
                       : std::vector{plans.front()};
    for (std::uint32_t copies = 0, busy = has_many_roles ? 2 : 1; busy < threads; ++copies) {
        WorkerPlan copy = models[copies % models.size()];
        copy.variant = 1 + copies / models.size();
        // Until there is a solution, such a strategy leaves its thread idle.
        busy += stays_near_incumbent(copy.role) ? 0 : 1;
        plans.push_back(copy);
    }
}

void specialise_rank(std::vector<WorkerPlan>& plans, bool has_many_roles, std::uint32_t rank, const Tuning& tuning) {
    // A second would only repeat the first.
    std::erase_if(plans, [](const WorkerPlan& plan) { return is_self_contained(plan.role); });
    const std::vector<WorkerPlan> candidates =
        has_many_roles
            ? pick(plans, {Role::core_guided, Role::neighbourhoods, Role::gray_box, Role::local_search, Role::lp})
            : std::vector{plans.front()};
    const Role favourite = candidates[(rank - 1) % candidates.size()].role;
    for (WorkerPlan& plan : plans) {
        plan.variant += std::uint64_t{rank} * (most_threads + 1);
        if (plan.role == favourite) {
            plan.share.least = plan.share.most = tuning.favoured_share;
        }
    }
}

SearchSettings diversified(const WorkerPlan& plan, SearchSettings settings) {
    settings.seed = Random(settings.seed + plan.variant).next();
    if (plan.role == Role::gray_box || plan.role == Role::black_box) {
        constexpr std::array learnings{Learning::automatic, Learning::cutting_planes, Learning::clauses};
        constexpr std::array branchings{Branching::automatic, Branching::automatic, Branching::vsids, Branching::vmtf};
        if (settings.learning == Learning::automatic) {
            settings.learning = learnings[plan.variant % learnings.size()];
        }
        if (settings.branching == Branching::automatic) {
            settings.branching = branchings[plan.variant % branchings.size()];
        }
    }
    return settings;
}

} // namespace

std::vector<WorkerPlan> select_strategies(const ConstraintStore& store, const Options& options, Stage stage,
                                          const Proof* proof) {
    std::vector<WorkerPlan> plans = for_one_thread(store, options, stage, proof);
    for (WorkerPlan& plan : plans) {
        plan.share.is_prover = plan.role == Role::lp || finds_cores(plan.role);
        plan.share.is_linear_search = plan.role == Role::gray_box || plan.role == Role::integer_search;
        plan.share.delay *= static_cast<double>(options.search.tuning.slice + store.size());
    }
    if (!precedes_presolve(stage)) {
        const bool has_many_roles = options.is_automatic() && !store.formula().objective.terms.empty();
        add_copies(plans, has_many_roles, options.threads);
        if (options.rank.value_or(0) > 0) {
            specialise_rank(plans, has_many_roles, *options.rank, options.search.tuning);
        }
    }
    if (!store.hint().empty()) {
        const double share = options.search.tuning.hint_share;
        plans.insert(plans.begin(), {Role::hint, {.least = share, .most = share, .goes_first = true}});
    }
    return plans;
}

SearchSettings settings_for(const WorkerPlan& plan, const Formula& formula, SearchSettings settings) {
    const Role role = plan.role;
    settings = plan.variant == 0 ? settings : diversified(plan, settings);
    if (role == Role::lp || stays_near_incumbent(role)) {
        settings.extended_resolution = settings.lazy_simplification = settings.graph_resolution = Switch::off;
        settings.inprocessing = settings.restarts = false;
    }
    if (role == Role::integer_search) {
        settings.tuning.restart_margin = settings.tuning.bounds_restart_margin;
        settings.tuning.small_steps = settings.tuning.bounds_small_steps;
    }
    settings.symbolic_degrees =
        role == Role::gray_box && settings.tuning.symbolic_degrees && !formula.objective.terms.empty();
    const bool wants_clauses =
        role == Role::lp || role == Role::integer_search || (finds_cores(role) && is_clausal(formula));
    if (wants_clauses && settings.learning == Learning::automatic) {
        settings.learning = Learning::clauses;
    }
    return needs_engine(role) ? settings_for(formula, settings) : settings;
}

} // namespace ratchet
