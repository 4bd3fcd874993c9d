#pragma once

#include "tools/compare/plan/plan.hpp"
#include "tools/compare/store/files.hpp"

namespace ratchet::cli::comparing {

/// What a worker's exit code says of the text that it wrote.
enum class WorkerExit {
    /// The text is the run's record.
    done = 0,
    /// The text is why no run can be made, such as a full disk.
    failed = 80,
    abandoned = 81,
};

/// The life of a process forked for one run: it starts the solver, watches it, checks its answer and writes
/// to `pipe`. It has a session of its own, so it survives any kill of the command for long enough to clean up.
[[noreturn]] void work(const Plan& plan, Task task, const Descriptor& pipe);

} // namespace ratchet::cli::comparing
