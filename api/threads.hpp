#pragma once

#include <cstdint>

namespace ratchet {

constexpr std::uint32_t most_threads = 1024;

/// The number asked for or, for 0, that of the cores on which this process may run.
/// Throws std::invalid_argument for more than `most_threads`.
[[nodiscard]] std::uint32_t thread_count(std::uint64_t asked);

} // namespace ratchet
