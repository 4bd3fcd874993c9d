#include "api/schedule/variation.hpp"

#include "api/threads.hpp"
#include "core/model/random.hpp"

#include <array>

namespace ratchet {

namespace {

/// The share of the strategy that a rank leans towards.
constexpr double favoured_share = 12;

/// Those of the roles that are in the line-up.
std::vector<Entrant> pick(const std::vector<Entrant>& entrants, std::initializer_list<Role> roles) {
    std::vector<Entrant> picked;
    for (const Role role : roles) {
        std::copy_if(entrants.begin(), entrants.end(), std::back_inserter(picked),
                     [&](const Entrant& entrant) { return entrant.role == role; });
    }
    return picked;
}

void add_copies(std::vector<Entrant>& entrants, bool has_many_roles, std::uint32_t threads) {
    const std::vector<Entrant> models =
        has_many_roles ? pick(entrants, {Role::gray_box, Role::core_guided, Role::neighbourhoods, Role::local_search})
                       : std::vector{entrants.front()};
    for (std::uint32_t copies = 0, busy = has_many_roles ? 2 : 1; busy < threads; ++copies) {
        Entrant copy = models[copies % models.size()];
        copy.variant = 1 + copies / models.size();
        // Until there is a solution, such a strategy leaves its thread idle.
        busy += stays_near_incumbent(copy.role) ? 0 : 1;
        entrants.push_back(copy);
    }
}

void lean(std::vector<Entrant>& entrants, bool has_many_roles, std::uint32_t rank) {
    // A second would only repeat the first.
    std::erase_if(entrants, [](const Entrant& entrant) { return is_self_contained(entrant.role); });
    const std::vector<Entrant> candidates =
        has_many_roles
            ? pick(entrants, {Role::core_guided, Role::neighbourhoods, Role::gray_box, Role::local_search, Role::lp})
            : std::vector{entrants.front()};
    const Role favourite = candidates[(rank - 1) % candidates.size()].role;
    for (Entrant& entrant : entrants) {
        entrant.variant += std::uint64_t{rank} * (most_threads + 1);
        if (entrant.role == favourite) {
            entrant.terms.least_share = entrant.terms.most_share = favoured_share;
        }
    }
}

} // namespace

std::vector<Entrant> widen(std::vector<Entrant> entrants, const Formula& formula, const Options& options) {
    const bool has_many_roles = options.is_automatic() && !formula.objective.terms.empty();
    add_copies(entrants, has_many_roles, options.threads);
    if (options.rank.value_or(0) > 0) {
        lean(entrants, has_many_roles, *options.rank);
    }
    return entrants;
}

SearchSettings varied(SearchSettings settings, const Entrant& entrant) {
    if (entrant.variant == 0) {
        return settings;
    }
    settings.seed = Random(settings.seed + entrant.variant).next();
    if (entrant.role == Role::gray_box || entrant.role == Role::black_box) {
        constexpr std::array learnings{Learning::automatic, Learning::cutting_planes, Learning::clauses};
        constexpr std::array branchings{Branching::automatic, Branching::automatic, Branching::vsids, Branching::vmtf};
        if (settings.learning == Learning::automatic) {
            settings.learning = learnings[entrant.variant % learnings.size()];
        }
        if (settings.branching == Branching::automatic) {
            settings.branching = branchings[entrant.variant % branchings.size()];
        }
    }
    return settings;
}

} // namespace ratchet
