#pragma once

#include <cstdint>
#include <system_error>
#include <utility>

namespace ratchet {

constexpr std::uint32_t most_threads = 1024;

/// The number asked for or, for 0, that of the cores which this process may use and has the quota for.
/// Throws std::invalid_argument for more than `most_threads`.
[[nodiscard]] std::uint32_t thread_count(std::uint64_t asked);

/// The system gives one error for two causes. Throws std::bad_alloc if there is no room for a thread's stack, and
/// otherwise a std::system_error that names the limit on processes.
[[noreturn]] void explain_thread_failure(const std::system_error& error);

/// Makes a std::thread or a std::jthread, or says why it cannot.
template <class Thread, class... Arguments> [[nodiscard]] Thread start_thread(Arguments&&... arguments) {
    try {
        return Thread(std::forward<Arguments>(arguments)...);
    } catch (const std::system_error& error) {
        explain_thread_failure(error);
    }
}

} // namespace ratchet
