#pragma once

#include <sys/types.h>

#include <cstdint>
#include <vector>

namespace ratchet::cli::comparing {

// What Linux tells of, and does for, a family of processes.

/// Makes this process the parent of any descendant that loses its own, so that none can slip away.
void adopt_orphans();
void die_with_parent();
/// The name that `ps` and `killall` go by.
void rename_process(const char* name);
/// A solver's peak memory starts at the size of the process that it is forked from.
void return_free_memory();

[[nodiscard]] std::vector<pid_t> own_descendants();
[[nodiscard]] std::vector<pid_t> members_of_session(pid_t session);
/// 0 if the process is gone.
[[nodiscard]] std::uint64_t resident_bytes_of(pid_t process);

} // namespace ratchet::cli::comparing
