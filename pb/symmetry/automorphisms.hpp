#pragma once

#include "core/engine.hpp"

namespace ratchet {

/// An undirected graph whose vertices have colours.
struct ColouredGraph {
    std::vector<std::uint32_t> colours;
    /// Each at most once, and no loop.
    std::vector<std::pair<std::uint32_t, std::uint32_t>> edges;
};

/// The vertices that an automorphism moves, rising, each with its image.
using Automorphism = std::vector<std::pair<std::uint32_t, std::uint32_t>>;

/// Generators of the automorphisms, as far as nauty (McKay and Piperno 2014) gets within the budget.
/// Only the first `listed` vertices are reported.
[[nodiscard]] std::vector<Automorphism> automorphisms_of(const ColouredGraph& graph, std::uint32_t listed,
                                                         Budget budget);

} // namespace ratchet
