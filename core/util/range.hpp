#pragma once

#include <cstdint>

namespace ratchet {

/// A run of consecutive entries in a pool.
struct Range {
    std::uint32_t begin = 0;
    std::uint32_t size = 0;
};

} // namespace ratchet
