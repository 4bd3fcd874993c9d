#pragma once

#include <atomic>

namespace ratchet {

/// Work that is given no flag cannot be stopped.
[[nodiscard]] inline bool is_stopped(const std::atomic<bool>* stop) {
    return stop != nullptr && stop->load(std::memory_order_relaxed);
}

} // namespace ratchet
