#include "core/util/threads.hpp"

#include "core/util/cgroup.hpp"

#include <pthread.h>
#include <sched.h>
#include <sys/mman.h>

#include <algorithm>
#include <new>
#include <stdexcept>
#include <string>
#include <thread>

namespace ratchet {

namespace {

std::uint64_t granted_cores() {
#ifdef __linux__
    // A batch system grants a part of the machine.
    if (cpu_set_t granted; sched_getaffinity(0, sizeof granted, &granted) == 0) {
        return static_cast<std::uint64_t>(CPU_COUNT(&granted));
    }
#endif
    return std::thread::hardware_concurrency();
}

bool has_room_for_a_stack() {
    pthread_attr_t defaults;
    std::size_t stack_bytes = 0;
    std::size_t guard_bytes = 0;
    pthread_attr_init(&defaults);
    pthread_attr_getstacksize(&defaults, &stack_bytes);
    pthread_attr_getguardsize(&defaults, &guard_bytes);
    pthread_attr_destroy(&defaults);
    const std::size_t bytes = stack_bytes + guard_bytes;
    void* const stack = mmap(nullptr, bytes, PROT_READ | PROT_WRITE, MAP_PRIVATE | MAP_ANONYMOUS, -1, 0);
    return stack != MAP_FAILED && munmap(stack, bytes) == 0;
}

} // namespace

std::uint32_t thread_count(std::uint64_t asked) {
    if (asked > most_threads) {
        throw std::invalid_argument("there can be at most " + std::to_string(most_threads) + " threads");
    }
    if (asked > 0) {
        return static_cast<std::uint32_t>(asked);
    }
    const std::uint64_t cores = std::min(granted_cores(), cpu_quota().value_or(most_threads));
    return static_cast<std::uint32_t>(std::clamp<std::uint64_t>(cores, 1, most_threads));
}

void explain_thread_failure(const std::system_error& error) {
    if (!has_room_for_a_stack()) {
        throw std::bad_alloc();
    }
    throw std::system_error(error.code(), "cannot start a thread; raise the limit on processes");
}

} // namespace ratchet
