// The programs' operator new: glibc's malloc, on huge pages. The library leaves that choice to whoever links it.

#include "core/util/huge_pages.hpp"

#include <cstdlib>

#ifdef __GLIBC__

#include <malloc.h>
#include <unistd.h>

#include <algorithm>
#include <atomic>
#include <new>

namespace {

constexpr int megabytes = 1 << 20;

/// Small blocks come from the heap, each new stretch of which needs advice of its own.
class Heap {
public:
    Heap() {
        // A stretch must hold many huge pages. To set one of these stops glibc from adapting the other two, so they get
        // the values that it would end with.
        mallopt(M_TOP_PAD, 32 * megabytes);
        mallopt(M_MMAP_THRESHOLD, 32 * megabytes);
        mallopt(M_TRIM_THRESHOLD, 64 * megabytes);
    }

    void follow_growth() {
        char* const end = static_cast<char*>(sbrk(0));
        if (end != end_.load(std::memory_order_relaxed)) {
            end_.store(end, std::memory_order_relaxed);
            if (end - start_ > plain_bytes) {
                ratchet::ask_for_huge_pages(start_ + plain_bytes, static_cast<std::size_t>(end - start_ - plain_bytes));
            }
        }
    }

private:
    /// A tiny instance is solved in less time than huge pages take to clear.
    static constexpr int plain_bytes = 2 * megabytes;

    char* const start_ = static_cast<char*>(sbrk(0));
    std::atomic<char*> end_ = start_;
};

} // namespace

void* operator new(std::size_t bytes) {
    static Heap heap;
    void* const block = std::malloc(std::max<std::size_t>(bytes, 1));
    if (block == nullptr) {
        throw std::bad_alloc();
    }
    heap.follow_growth();
    ratchet::ask_for_huge_pages(block, bytes);
    return block;
}

void operator delete(void* block) noexcept {
    std::free(block);
}

void operator delete(void* block, std::size_t /*bytes*/) noexcept {
    std::free(block);
}

#endif
