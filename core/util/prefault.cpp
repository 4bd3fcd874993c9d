#include "core/util/prefault.hpp"

#include <sys/mman.h>
#include <unistd.h>

#include <cstdint>

namespace ratchet {

void prefault([[maybe_unused]] void* block, [[maybe_unused]] std::size_t bytes, [[maybe_unused]] Terminator* stop) {
#ifdef MADV_POPULATE_WRITE
    constexpr std::size_t step = std::size_t{4} << 20U;
    const auto page = static_cast<std::size_t>(getpagesize());
    // Only advice: where it fails, the pages come when they are first written.
    for (std::size_t done = page - reinterpret_cast<std::uintptr_t>(block) % page; done + step <= bytes; done += step) {
        throw_if_stopped(stop, 0);
        madvise(static_cast<char*>(block) + done, step, MADV_POPULATE_WRITE);
    }
#endif
}

} // namespace ratchet
