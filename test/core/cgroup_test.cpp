#include "core/util/cgroup.hpp"
#include "test/support/mock_root.hpp"

#include <doctest/doctest.h>

namespace ratchet {

namespace {

using test::MockRoot;

constexpr std::uint64_t ample_room = 1'000'000;

void join_version_2(const MockRoot& root, const std::string& group) {
    root.write("/proc/self/cgroup", "0::" + group);
    root.write("/proc/self/mountinfo", "22 1 8:1 / / rw - ext4 /dev/sda1 rw\n"
                                       "30 22 0:26 / /cg rw,nosuid shared:4 - cgroup2 cgroup2 rw,nsdelegate");
}

/// `top` is the group that is mounted. An idle version 2 lies beside the others.
void join_version_1(const MockRoot& root, const std::string& group, const std::string& top = "/") {
    root.write("/proc/self/cgroup", "5:cpuset:/other\n4:memory:" + group + "\n3:cpuacct,cpu:" + group + "\n0::/");
    const auto mount = [&](const std::string& folder, const std::string& options) {
        return "31 30 0:27 " + top + " /cg/" + folder + " rw - cgroup cgroup rw," + options + '\n';
    };
    root.write("/proc/self/mountinfo", mount("cpuset", "cpuset") + mount("memory", "memory") +
                                           mount("c\\040pu", "cpuacct,cpu") +
                                           "32 30 0:28 / /cg/unified rw - cgroup2 cgroup2 rw");
}

void set_quota(const MockRoot& root, const std::string& group, const std::string& quota) {
    root.write("/cg/c pu" + group + "/cpu.cfs_quota_us", quota);
    root.write("/cg/c pu" + group + "/cpu.cfs_period_us", "100000");
}

std::uint64_t room_in(const MockRoot& root, std::uint64_t own_bytes = 0) {
    return MemoryCaps(root.path()).room(own_bytes, ample_room);
}

} // namespace

TEST_CASE("Cgroups: what is absent or makes no sense sets no limit") {
    const MockRoot root;
    CHECK_FALSE(cpu_quota(root.path()));
    CHECK_FALSE(MemoryCaps(root.path()).exist());
    join_version_2(root, "/job");
    for (const char* const text : {"max 100000", "", "100000", "0 100000", "100000 0", "-1 100000", "many cores"}) {
        root.write("/cg/job/cpu.max", text);
        CHECK_MESSAGE(!cpu_quota(root.path()), text);
    }
    root.write("/cg/job/memory.max", "max");
    CHECK_FALSE(MemoryCaps(root.path()).exist());

    // The mounted group is not above this one.
    root.write("/cg/cpu.max", "100000 100000");
    join_version_2(root, "/../elsewhere");
    CHECK_FALSE(cpu_quota(root.path()));
    join_version_1(root, "/box2", "/box");
    set_quota(root, "", "100000");
    CHECK_FALSE(cpu_quota(root.path()));
}

TEST_CASE("Cgroups: the least CPU quota of the nested groups counts, rounded up") {
    const MockRoot root;
    join_version_2(root, "/a/b:c d/e");
    root.write("/cg/a/b:c d/e/cpu.max", "800000 100000");
    CHECK_EQ(cpu_quota(root.path()), 8);
    root.write("/cg/a/cpu.max", "125000 50000");
    root.write("/cg/a/sibling/cpu.max", "1000 100000");
    CHECK_EQ(cpu_quota(root.path()), 3);
    root.write("/cg/cpu.max", "1000 100000");
    CHECK_EQ(cpu_quota(root.path()), 1);
    join_version_2(root, "/");
    CHECK_EQ(cpu_quota(root.path()), 1);

    join_version_1(root, "/a/b");
    set_quota(root, "/a/b", "-1");
    CHECK_FALSE(cpu_quota(root.path()));
    set_quota(root, "/a", "400000");
    CHECK_EQ(cpu_quota(root.path()), 4);
    join_version_1(root, "/box/c", "/box");
    set_quota(root, "/c", "200000");
    CHECK_EQ(cpu_quota(root.path()), 2);
}

TEST_CASE("Cgroups: under a cap of version 2, all but the file cache takes room") {
    const MockRoot root;
    join_version_2(root, "/a/b");
    root.write("/cg/a/b/memory.max", "5000");
    CHECK_EQ(room_in(root, 1000), 4000);
    CHECK_EQ(room_in(root, 6000), 0);
    root.write("/cg/a/memory.max", "9000");
    root.write("/cg/a/memory.current", "8900");
    CHECK_EQ(room_in(root, 1000), 4000);
    root.write("/cg/a/memory.stat", "anon 7000\ninactive_file 1000\nactive_file 500\nslab_reclaimable 100");
    CHECK_EQ(room_in(root, 1000), 1700);
    CHECK_EQ(MemoryCaps(root.path()).room(1000, 50), 50);
}

TEST_CASE("Cgroups: a cap of version 1 may be on a group above, mounted or not") {
    const MockRoot root;
    join_version_1(root, "/a/b");
    root.write("/cg/memory/a/b/memory.limit_in_bytes", "9223372036854771712");
    CHECK_FALSE(MemoryCaps(root.path()).exist());
    root.write("/cg/memory/a/memory.limit_in_bytes", "5000");
    root.write("/cg/memory/a/memory.usage_in_bytes", "4000");
    root.write("/cg/memory/a/memory.stat", "inactive_file 1\ntotal_inactive_file 300\ntotal_active_file 200");
    CHECK_EQ(room_in(root), 1500);
    root.write("/cg/memory/a/memory.use_hierarchy", "0");
    CHECK_EQ(room_in(root), ample_room);
    root.write("/cg/memory/a/b/memory.stat", "cache 0\nhierarchical_memory_limit 700");
    CHECK_EQ(room_in(root, 100), 600);
}

} // namespace ratchet
