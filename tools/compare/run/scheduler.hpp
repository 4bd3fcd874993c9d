#pragma once

#include "tools/compare/plan/plan.hpp"

#include <functional>
#include <vector>

namespace ratchet::cli::comparing {

struct RunObserver {
    std::function<void(const Record&)> on_record;
    /// About once a second, and after each record.
    std::function<void()> on_tick;
};

/// Makes the runs, `plan.jobs` at a time, each under a worker process. Returns the signal that interrupted
/// them, or 0; a run that was interrupted leaves no record. Every process has ended when this returns or throws.
[[nodiscard]] int run_tasks(const Plan& plan, const std::vector<Task>& tasks, const RunObserver& observer);

} // namespace ratchet::cli::comparing
