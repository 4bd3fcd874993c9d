#pragma once

#include "api/options.hpp"
#include "api/portfolio/role.hpp"
#include "api/portfolio/scheduler.hpp"
#include "pb/structure/constraint_store.hpp"

#include <vector>

namespace ratchet {

class Proof;

struct WorkerPlan {
    Role role = Role::gray_box;
    Scheduler::Share share;
    /// 0 for the strategy as it is, and a number of its own for each diversified copy.
    std::uint64_t variant = 0;
};

/// The strategies that suit the options and the formula, with their shares. Under threads there are enough copies to
/// keep them all busy, and each rank leans towards another strategy.
[[nodiscard]] std::vector<WorkerPlan> select_strategies(const ConstraintStore& store, const Options& options,
                                                        Stage stage, const Proof* proof);

/// A copy gets its own seed, and its own answer to choices that were left to `auto`.
[[nodiscard]] SearchSettings settings_for(const WorkerPlan& plan, const Formula& formula, SearchSettings settings);

} // namespace ratchet
