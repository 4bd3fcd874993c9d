#include "api/schedule/line_up.hpp"

#include "api/preparation.hpp"
#include "maxsat/clique_search.hpp"
#include "maxsat/resolution/resolution_search.hpp"
#include "pb/knapsack/equal_sums.hpp"
#include "pb/knapsack/knapsack.hpp"

namespace ratchet {

namespace {

/// Beyond this size, the LP would not get far in any time that the others need.
constexpr std::uint64_t most_lp_variables = 300'000;

// Each strategy's least and greatest share. Its delay is in slices, to each of which the formula's size is added.
constexpr Schedule::Terms search_terms{0.6, 2, 0};
constexpr Schedule::Terms feasibility_terms{0.15, 5};
constexpr Schedule::Terms core_terms{0.2, 10, 0.1};
constexpr Schedule::Terms lp_terms{0.2, 10, 0.2};
constexpr Schedule::Terms forced_lp_terms{2, 10, 0};
constexpr Schedule::Terms local_terms{0.12, 1.5, 0.4};
constexpr Schedule::Terms neighbourhood_terms{0.25, 2, 2};
constexpr Schedule::Terms clique_terms{0.3, 4, 1};
constexpr Schedule::Terms resolution_terms{0.2, 12, 2};
constexpr Schedule::Terms knapsack_terms{10, 10, 0};
// Without an objective, nothing shows progress.
constexpr Schedule::Terms deciding_search_terms{2, 2, 0};
constexpr Schedule::Terms deciding_lp_terms{0.5, 2, 0.2};
constexpr Schedule::Terms deciding_local_terms{0.15, 0.5, 2};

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

std::optional<Schedule::Terms> lp_terms_for(const Formula& formula, const Options& options) {
    if (formula.equations) {
        return std::nullopt;
    }
    if (options.lp == Switch::on) {
        return forced_lp_terms;
    }
    if (options.lp == Switch::off || !options.is_automatic() || formula.variable_count > most_lp_variables) {
        return std::nullopt;
    }
    if (!formula.objective.terms.empty()) {
        return lp_terms;
    }
    return is_clausal(formula) ? std::nullopt : std::optional(deciding_lp_terms);
}

} // namespace

std::vector<Entrant> line_up(const Formula& formula, const Options& options, Occasion occasion, const Proof* proof) {
    const auto unit = static_cast<double>(options.search.tuning.slice + formula.size());
    const bool optimises = !formula.objective.terms.empty();
    const Parts& parts = options.parts;
    std::vector<Entrant> entrants;
    const auto enter = [&](Role role, Schedule::Terms terms) {
        terms.delay *= unit;
        entrants.push_back({role, terms});
    };
    enter(role_for(options.settled_mode()), optimises ? search_terms : deciding_search_terms);
    if (occasion == Occasion::large && optimises && parts.local_search && !formula.equations) {
        enter(Role::local_search, local_terms);
    }
    if (occasion == Occasion::large && optimises && parts.cores) {
        enter(Role::core_guided, core_terms);
    }
    if (occasion == Occasion::opening || occasion == Occasion::large) {
        return entrants;
    }
    if (const auto terms = lp_terms_for(formula, options);
        terms && (proof == nullptr || !proof->knows_only_clauses())) {
        enter(Role::lp, *terms);
    }
    if (!options.is_automatic()) {
        return entrants;
    }
    if (optimises && parts.cores) {
        enter(Role::core_guided, core_terms);
    }
    // The rest find solutions outside a search, where no theory would hear of them.
    if (formula.equations) {
        return entrants;
    }
    if (parts.dynamic_programs && proof == nullptr && Knapsack::suits(formula)) {
        enter(Role::knapsack, knapsack_terms);
    }
    if (parts.dynamic_programs && proof == nullptr && EqualSums::suits(formula)) {
        enter(Role::equal_sums, {1, 1, static_cast<double>(EqualSums::ticks_for(formula)) / unit / 2});
    }
    if (occasion == Occasion::neighbourhood) {
        return entrants;
    }
    if (optimises && parts.feasibility) {
        Schedule::Terms terms = feasibility_terms;
        terms.delay = options.search.tuning.feasibility_delay;
        enter(Role::feasibility, terms);
    }
    if (parts.cliques && proof == nullptr && CliqueSearch::suits(formula)) {
        enter(Role::cliques, clique_terms);
    }
    if (parts.resolution && proof == nullptr && ResolutionSearch::suits(formula)) {
        enter(Role::resolution, resolution_terms);
    }
    if (parts.local_search) {
        enter(Role::local_search, optimises ? local_terms : deciding_local_terms);
    }
    if (optimises && parts.neighbourhoods) {
        enter(Role::neighbourhoods, neighbourhood_terms);
    }
    return entrants;
}

bool breaks_symmetries(const Options& options, Occasion occasion, const Proof* proof) {
    return options.is_automatic() && options.parts.symmetry && occasion == Occasion::main && proof == nullptr;
}

SearchSettings settings_for(Role role, const Formula& formula, SearchSettings settings) {
    if (role == Role::lp || stays_near_incumbent(role)) {
        settings.extended_resolution = settings.lazy_simplification = settings.graph_resolution = Switch::off;
        settings.inprocessing = settings.restarts = false;
    }
    const bool wants_clauses = role == Role::lp || (role == Role::core_guided && is_clausal(formula));
    if (wants_clauses && settings.learning == Learning::automatic) {
        settings.learning = Learning::clauses;
    }
    return settings_for(formula, settings);
}

} // namespace ratchet
