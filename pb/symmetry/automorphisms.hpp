#pragma once

#include "core/engine.hpp"
#include "pb/symmetry/partition.hpp"

#include <cstdint>
#include <utility>
#include <vector>

namespace ratchet {

/// The vertices that an automorphism moves, rising, each with its image.
using Automorphism = std::vector<std::pair<std::uint32_t, std::uint32_t>>;

/// Generators of automorphisms that move some of the first `listed` vertices, as many as the budget allows. Only those
/// vertices are reported, and they must share no colour with the others. Takes the ticks that it spends off the budget.
[[nodiscard]] std::vector<Automorphism> automorphisms_of(const ColouredGraph& graph, std::uint32_t listed,
                                                         Budget& budget);

} // namespace ratchet
