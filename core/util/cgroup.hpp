#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <vector>

// The limits that a container or a batch system sets through Linux's control groups, version 1 or 2. Those of the
// process's own group and of all above it apply. What cannot be read sets no limit.
//
// `root` is the folder that holds `proc/` and the mounts; only tests give one.

namespace ratchet {

/// The least quota of CPU time, in cores, rounded up.
[[nodiscard]] std::optional<std::uint64_t> cpu_quota(const std::string& root = {});

/// The caps on memory, at which the kernel kills.
class MemoryCaps {
public:
    explicit MemoryCaps(const std::string& root = {});

    [[nodiscard]] bool exist() const { return !caps_.empty(); }
    /// The bytes left under the nearest cap, or `enough` if that is less. Other processes in a group count, but not
    /// the file cache, which the kernel gives back. Allocates nothing.
    [[nodiscard]] std::uint64_t room(std::uint64_t own_bytes, std::uint64_t enough) const;

private:
    struct Cap {
        std::uint64_t bytes;
        bool is_version_2;
        std::string usage_path;
        std::string statistics_path;
    };

    std::vector<Cap> caps_;
};

} // namespace ratchet
