#include "tools/process/resources.hpp"

#include <fcntl.h>
#include <sys/resource.h>
#include <unistd.h>

#include <array>
#include <chrono>
#include <cinttypes>
#include <cstdio>

namespace ratchet::cli {

namespace {

const auto process_start = std::chrono::steady_clock::now();

std::uint64_t peak_resident_bytes() {
    rusage usage{};
    getrusage(RUSAGE_SELF, &usage);
#ifdef __APPLE__
    return static_cast<std::uint64_t>(usage.ru_maxrss);
#else
    return static_cast<std::uint64_t>(usage.ru_maxrss) * 1024;
#endif
}

} // namespace

double elapsed_seconds() {
    return std::chrono::duration<double>(std::chrono::steady_clock::now() - process_start).count();
}

std::uint64_t resident_bytes() {
    std::array<char, 128> text{};
    ssize_t length = 0;
    if (const int statm = open("/proc/self/statm", O_RDONLY | O_CLOEXEC); statm >= 0) {
        length = read(statm, text.data(), text.size() - 1);
        close(statm);
    }
    std::uint64_t pages = 0;
    if (length > 0 && std::sscanf(text.data(), "%*u %" SCNu64, &pages) == 1) {
        return pages * static_cast<std::uint64_t>(sysconf(_SC_PAGESIZE));
    }
    // Second best, because on Linux the peak starts at that of the parent process.
    return peak_resident_bytes();
}

} // namespace ratchet::cli
