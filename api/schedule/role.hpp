#pragma once

#include <cstdint>

namespace ratchet {

/// The strategies that a portfolio can hold.
enum class Role : std::uint8_t {
    gray_box,
    black_box,
    feasibility,
    core_guided,
    lp,
    local_search,
    neighbourhoods,
    resolution,
    knapsack,
    equal_sums,
    cliques
};

/// Such a strategy works on the formula by itself, and no seed changes what it does.
constexpr bool is_self_contained(Role role) {
    return role == Role::resolution || role == Role::knapsack || role == Role::equal_sums || role == Role::cliques;
}

constexpr bool needs_engine(Role role) {
    return !is_self_contained(role) && role != Role::local_search;
}

/// Such a strategy needs the incumbent's own surroundings, which the others' lemmas rule out. It logs nothing.
constexpr bool stays_near_incumbent(Role role) {
    return role == Role::neighbourhoods;
}

/// Such a strategy is done once anything has found a solution.
constexpr bool ignores_objective(Role role) {
    return role == Role::feasibility;
}

} // namespace ratchet
