#include "api/threads.hpp"

#include <sched.h>

#include <algorithm>
#include <stdexcept>
#include <string>
#include <thread>

namespace ratchet {

std::uint32_t thread_count(std::uint64_t asked) {
    if (asked > most_threads) {
        throw std::invalid_argument("there can be at most " + std::to_string(most_threads) + " threads");
    }
    if (asked > 0) {
        return static_cast<std::uint32_t>(asked);
    }
#ifdef __linux__
    // A batch system grants a part of the machine.
    if (cpu_set_t granted; sched_getaffinity(0, sizeof granted, &granted) == 0) {
        return static_cast<std::uint32_t>(CPU_COUNT(&granted));
    }
#endif
    return std::clamp(std::thread::hardware_concurrency(), 1U, most_threads);
}

} // namespace ratchet
