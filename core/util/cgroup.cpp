#include "core/util/cgroup.hpp"

#include <fcntl.h>
#include <unistd.h>

#include <algorithm>
#include <array>
#include <charconv>
#include <fstream>
#include <sstream>
#include <string_view>

namespace ratchet {

namespace {

/// Version 1 spells "no cap" as a number near 2^63.
constexpr std::uint64_t no_memory_cap = std::uint64_t{1} << 62U;

/// One of a group's small files, or nothing.
class ControlFile {
public:
    explicit ControlFile(const std::string& path) {
        if (const int descriptor = ::open(path.c_str(), O_RDONLY | O_CLOEXEC); descriptor >= 0) {
            size_ = static_cast<std::size_t>(std::max<ssize_t>(::read(descriptor, bytes_.data(), bytes_.size()), 0));
            ::close(descriptor);
        }
    }

    /// Absent for `max` and -1, which mean no limit.
    [[nodiscard]] std::optional<std::uint64_t> number() const { return number_at(0); }

    /// The number after the first word or, given a key, after the first word of the line that has it there.
    [[nodiscard]] std::optional<std::uint64_t> value(std::string_view key = {}) const {
        const std::string_view text(bytes_.data(), size_);
        for (std::size_t line = 0, space = 0; (space = text.find(' ', line)) != std::string_view::npos;) {
            if (key.empty() || text.substr(line, space - line) == key) {
                return number_at(space + 1);
            }
            line = std::min(text.find('\n', space), text.size()) + 1;
        }
        return std::nullopt;
    }

private:
    [[nodiscard]] std::optional<std::uint64_t> number_at(std::size_t place) const {
        std::uint64_t number = 0;
        const auto result = std::from_chars(bytes_.data() + place, bytes_.data() + size_, number);
        return result.ec == std::errc() ? std::optional(number) : std::nullopt;
    }

    std::array<char, 8192> bytes_;
    std::size_t size_ = 0;
};

struct ControlGroup {
    std::string folder;
    bool is_version_2;
    /// Whether the process is in it directly.
    bool is_own;
};

bool has_controller(const std::string& list, const std::string& controller) {
    return (',' + list + ',').find(',' + controller + ',') != std::string::npos;
}

/// The table of mounts writes blanks and backslashes as three octal digits. The result has no final slash.
std::string mount_path(const std::string& field) {
    std::string path;
    for (std::size_t place = 0; place < field.size(); ++place) {
        unsigned char code = field[place];
        if (code == '\\' && place + 3 < field.size()) {
            std::from_chars(&field[place + 1], &field[place + 4], code, 8);
            place += 3;
        }
        path += static_cast<char>(code);
    }
    return path == "/" ? "" : path;
}

/// The process's group, by its path in the hierarchy, with no final slash.
std::optional<std::string> own_group(const std::string& root, const std::string& controller, bool is_version_2) {
    std::ifstream lines(root + "/proc/self/cgroup");
    for (std::string id, list, path;
         std::getline(lines, id, ':') && std::getline(lines, list, ':') && std::getline(lines, path);) {
        if (is_version_2 ? list.empty() : has_controller(list, controller)) {
            return path == "/" ? "" : path;
        }
    }
    return std::nullopt;
}

/// The process's own group and those above it, as far up as they are mounted.
std::vector<ControlGroup> control_groups(const std::string& root, const std::string& controller) {
    std::vector<ControlGroup> groups;
    std::ifstream mounts(root + "/proc/self/mountinfo");
    for (std::string line; std::getline(mounts, line);) {
        const std::size_t separator = line.find(" - cgroup");
        if (separator == std::string::npos) {
            continue;
        }
        std::string skipped;
        std::string top;
        std::string mount_point;
        std::string type;
        std::string options;
        std::istringstream(line) >> skipped >> skipped >> skipped >> top >> mount_point;
        std::istringstream(line.substr(separator)) >> skipped >> type >> skipped >> options;
        const bool is_version_2 = type == "cgroup2";
        const auto own = is_version_2 || has_controller(options, controller) ? own_group(root, controller, is_version_2)
                                                                             : std::nullopt;
        // A container may mount a part of the hierarchy, and a path that starts with /.. lies outside its namespace.
        top = mount_path(top);
        if (!own || !(*own + '/').starts_with(top + '/') || (*own + '/').substr(top.size()).starts_with("/../")) {
            continue;
        }
        const std::string folder = root + mount_path(mount_point);
        std::string below = own->substr(top.size());
        groups.push_back({folder + below, is_version_2, true});
        while (!below.empty()) {
            below.resize(below.rfind('/'));
            groups.push_back({folder + below, is_version_2, false});
        }
    }
    return groups;
}

std::uint64_t memory_cap_of(const ControlGroup& group) {
    if (group.is_version_2) {
        return ControlFile(group.folder + "/memory.max").number().value_or(no_memory_cap);
    }
    if (!group.is_own && ControlFile(group.folder + "/memory.use_hierarchy").number() == 0) {
        return no_memory_cap;
    }
    // The second also tells of the groups above that are not mounted.
    return std::min(
        ControlFile(group.folder + "/memory.limit_in_bytes").number().value_or(no_memory_cap),
        ControlFile(group.folder + "/memory.stat").value("hierarchical_memory_limit").value_or(no_memory_cap));
}

/// Absent if the statistics do not say.
std::optional<std::uint64_t> reclaimable_bytes(const ControlFile& statistics, bool is_version_2) {
    const auto inactive = statistics.value(is_version_2 ? "inactive_file" : "total_inactive_file");
    const auto active = statistics.value(is_version_2 ? "active_file" : "total_active_file");
    if (!inactive || !active) {
        return std::nullopt;
    }
    return *inactive + *active + statistics.value("slab_reclaimable").value_or(0);
}

} // namespace

std::optional<std::uint64_t> cpu_quota(const std::string& root) {
    std::optional<std::uint64_t> least;
    for (const ControlGroup& group : control_groups(root, "cpu")) {
        const ControlFile file(group.folder + (group.is_version_2 ? "/cpu.max" : "/cpu.cfs_quota_us"));
        const auto quota = file.number();
        const auto period =
            group.is_version_2 ? file.value() : ControlFile(group.folder + "/cpu.cfs_period_us").number();
        if (quota.value_or(0) > 0 && period.value_or(0) > 0) {
            const std::uint64_t cores = (*quota - 1) / *period + 1;
            least = std::min(cores, least.value_or(cores));
        }
    }
    return least;
}

MemoryCaps::MemoryCaps(const std::string& root) {
    for (const ControlGroup& group : control_groups(root, "memory")) {
        if (const std::uint64_t bytes = memory_cap_of(group); bytes < no_memory_cap) {
            caps_.push_back({bytes, group.is_version_2,
                             group.folder + (group.is_version_2 ? "/memory.current" : "/memory.usage_in_bytes"),
                             group.folder + "/memory.stat"});
        }
    }
}

std::uint64_t MemoryCaps::room(std::uint64_t own_bytes, std::uint64_t enough) const {
    const auto less = [](std::uint64_t bytes, std::uint64_t taken) { return bytes - std::min(bytes, taken); };
    std::uint64_t least = enough;
    for (const Cap& cap : caps_) {
        std::uint64_t used = ControlFile(cap.usage_path).number().value_or(0);
        // The statistics cost the kernel far more than the total does.
        if (less(cap.bytes, used) < least) {
            used = less(used, reclaimable_bytes(ControlFile(cap.statistics_path), cap.is_version_2).value_or(used));
        }
        least = std::min(least, less(cap.bytes, std::max(used, own_bytes)));
    }
    return least;
}

} // namespace ratchet
