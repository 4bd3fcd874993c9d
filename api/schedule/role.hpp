#pragma once

#include <cstdint>

namespace ratchet {

/// The strategies that a portfolio can hold.
enum class Role : std::uint8_t {
    gray_box,
    black_box,
    core_guided,
    lp,
    look_ahead,
    local_search,
    neighbourhoods,
    walk,
    // These work on the formula by themselves.
    resolution,
    knapsack,
    equal_sums,
    cliques
};

constexpr bool needs_engine(Role role) {
    return role < Role::resolution && role != Role::local_search;
}

/// Such a strategy needs the incumbent's own surroundings, which the others' lemmas rule out. It logs nothing.
constexpr bool stays_near_incumbent(Role role) {
    return role == Role::neighbourhoods || role == Role::walk;
}

} // namespace ratchet
