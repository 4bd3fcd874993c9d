#include "core/util/huge_pages.hpp"

#include <sys/mman.h>
#include <unistd.h>

#include <cstdint>

namespace ratchet {

void ask_for_huge_pages([[maybe_unused]] void* block, [[maybe_unused]] std::size_t bytes) {
#ifdef MADV_HUGEPAGE
    // Two huge pages: a smaller block need not hold a whole one.
    constexpr std::size_t least_bytes = std::size_t{4} << 20U;
    if (bytes >= least_bytes) {
        // Rounded outwards, since advice on part of a mapping splits it, and realloc() would then have to copy.
        const std::size_t offset = reinterpret_cast<std::uintptr_t>(block) % static_cast<std::size_t>(getpagesize());
        madvise(static_cast<char*>(block) - offset, offset + bytes, MADV_HUGEPAGE);
    }
#endif
}

} // namespace ratchet
