#pragma once

#include <cstdint>

namespace ratchet {

/// The strategies that a portfolio can hold.
enum class Role : std::uint8_t {
    gray_box,
    black_box,
    feasibility,
    core_guided,
    hitting_sets,
    lp,
    local_search,
    neighbourhoods,
    maxsat_branch_and_bound,
    knapsack,
    equal_sums,
    cliques,
    components,
    /// Gray-box search with bound propagation.
    integer_search,
    hint
};

/// Such a strategy works on the formula by itself, takes no assumptions, and is the same under every seed.
constexpr bool is_self_contained(Role role) {
    return role == Role::maxsat_branch_and_bound || role == Role::knapsack || role == Role::equal_sums ||
           role == Role::cliques || role == Role::components;
}

constexpr bool needs_engine(Role role) {
    return !is_self_contained(role) && role != Role::local_search;
}

constexpr bool finds_cores(Role role) {
    return role == Role::core_guided || role == Role::hitting_sets;
}

/// Such a strategy needs the incumbent's own surroundings, which the others' lemmas rule out. It logs nothing.
constexpr bool stays_near_incumbent(Role role) {
    return role == Role::neighbourhoods;
}

/// Such a strategy is done once anything has found a solution.
constexpr bool ignores_objective(Role role) {
    return role == Role::feasibility;
}

/// What a portfolio is for.
enum class Stage : std::uint8_t {
    /// A short search before presolve, so that an easy instance stays easy.
    opening,
    /// Core-guided search before presolve, where that would take longer than many such instances do.
    core_opening,
    /// Every strategy, on a formula that holds for this problem only.
    main,
    /// The strategies that can go on after a change, on the formula as it is given. Their bounds are retractable.
    lasting,
    /// A small part of another problem, with little time.
    subproblem,
};

constexpr bool precedes_presolve(Stage stage) {
    return stage == Stage::opening || stage == Stage::core_opening;
}

} // namespace ratchet
