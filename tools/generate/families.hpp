#pragma once

#include "tools/generate/instance_writer.hpp"

#include <cstdint>

namespace ratchet::cli {

/// What docs/generators.md says of each family gives these their meaning.
struct Shape {
    std::uint32_t size = 0;
    std::uint32_t constraints = 0;
    /// At most `size`.
    std::uint32_t width = 0;
    std::uint64_t seed = 0;
};

// People name an instance by its command, so the order of the random draws must never change.

void write_pigeonhole(const Shape& shape, InstanceWriter& writer);
void write_urquhart(const Shape& shape, InstanceWriter& writer);
void write_queens(const Shape& shape, InstanceWriter& writer);
void write_random_ksat(const Shape& shape, InstanceWriter& writer);
void write_knapsack(const Shape& shape, InstanceWriter& writer);
void write_set_cover(const Shape& shape, InstanceWriter& writer);
/// There must be as many pairs of vertices as edges, or more.
void write_max_cut(const Shape& shape, InstanceWriter& writer);
void write_formula(const Shape& shape, InstanceWriter& writer);
void write_equality(const Shape& shape, InstanceWriter& writer);

} // namespace ratchet::cli
