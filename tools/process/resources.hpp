#pragma once

#include <cstdint>

namespace ratchet::cli {

constexpr std::uint64_t megabyte = std::uint64_t{1} << 20U;

/// Wall-clock time since the process started.
[[nodiscard]] double elapsed_seconds();
/// The physical memory that the process holds. Allocates nothing.
[[nodiscard]] std::uint64_t resident_bytes();

} // namespace ratchet::cli
