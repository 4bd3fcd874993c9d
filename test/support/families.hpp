#pragma once

#include "core/model/formula.hpp"

#include <string_view>

namespace ratchet::test {

/// A seeded instance of a well-known problem: pigeonhole, parity, random-sat, colouring, knapsack, multi-knapsack,
/// market-split, set-cover, assignment, facilities, max-cut, independent-set, path-cover or sliding-windows. The size
/// is its number of holes, vertices, items or the like.
Formula instance_of(std::string_view family, Var size, std::uint64_t seed);

} // namespace ratchet::test
