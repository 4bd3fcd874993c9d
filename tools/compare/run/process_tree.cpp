#include "tools/compare/run/process_tree.hpp"

#include "tools/compare/store/files.hpp"

#include <dirent.h>
#include <fcntl.h>
#include <fmt/core.h>
#include <unistd.h>
#ifdef __linux__
#include <sys/prctl.h>
#endif
#ifdef __GLIBC__
#include <malloc.h>
#endif

#include <cinttypes>
#include <csignal>
#include <cstdio>
#include <cstdlib>
#include <string>

namespace ratchet::cli::comparing {

namespace {

struct Process {
    pid_t id = 0;
    pid_t parent = 0;
    pid_t session = 0;
};

std::string read_entry(pid_t process, const char* name) {
    Descriptor file(open(fmt::format("/proc/{}/{}", process, name).c_str(), O_RDONLY | O_CLOEXEC));
    return std::string(read_block(file));
}

std::vector<Process> all_processes() {
    std::vector<Process> processes;
    DIR* const folder = opendir("/proc");
    if (folder == nullptr) {
        return processes;
    }
    while (const dirent* entry = readdir(folder)) {
        Process process{.id = std::atoi(entry->d_name)};
        const std::string status = process.id > 0 ? read_entry(process.id, "stat") : "";
        // The program's name, in brackets, may itself hold any character.
        const std::size_t name_end = status.rfind(')');
        if (name_end != std::string::npos &&
            std::sscanf(status.c_str() + name_end, ") %*c %d %*d %d", &process.parent, &process.session) == 2) {
            processes.push_back(process);
        }
    }
    closedir(folder);
    return processes;
}

} // namespace

// The command refuses to run on other systems, but the rest of the program must still build there.

void adopt_orphans() {
#ifdef __linux__
    prctl(PR_SET_CHILD_SUBREAPER, 1);
#endif
}

void die_with_parent() {
#ifdef __linux__
    prctl(PR_SET_PDEATHSIG, SIGKILL);
#endif
}

void rename_process([[maybe_unused]] const char* name) {
#ifdef __linux__
    prctl(PR_SET_NAME, name);
#endif
}

void return_free_memory() {
#ifdef __GLIBC__
    malloc_trim(0);
#endif
}

std::vector<pid_t> own_descendants() {
    std::vector<Process> processes = all_processes();
    std::vector<pid_t> family{getpid()};
    for (std::size_t next = 0; next < family.size(); ++next) {
        for (Process& process : processes) {
            if (process.parent == family[next]) {
                family.push_back(process.id);
                process.parent = 0;
            }
        }
    }
    family.erase(family.begin());
    return family;
}

std::vector<pid_t> members_of_session(pid_t session) {
    std::vector<pid_t> members;
    for (const Process& process : all_processes()) {
        if (process.session == session) {
            members.push_back(process.id);
        }
    }
    return members;
}

std::uint64_t resident_bytes_of(pid_t process) {
    std::uint64_t pages = 0;
    const bool known = std::sscanf(read_entry(process, "statm").c_str(), "%*u %" SCNu64, &pages) == 1;
    return known ? pages * static_cast<std::uint64_t>(sysconf(_SC_PAGESIZE)) : 0;
}

} // namespace ratchet::cli::comparing
