#pragma once

#include "api/counters.hpp"
#include "api/include/ratchet/solver.hpp"
#include "api/options.hpp"
#include "core/model/assignment.hpp"
#include "core/model/integer.hpp"
#include "core/model/problem.hpp"

#include <atomic>
#include <cstdint>
#include <functional>
#include <memory>
#include <optional>
#include <string_view>
#include <vector>

namespace ratchet {

class Certificate;
class Exchange;
struct Formula;

struct Solution {
    /// One value for each variable of the Problem.
    Assignment values;
    /// In the file's own objective; 0 if it has none.
    Integer cost;
};

struct Progress {
    /// No solution is better than this, in the file's own objective: an upper bound under `max:`.
    /// Absent if the problem has no objective.
    std::optional<Integer> bound;
    /// Always holds conflicts, decisions, propagations and solutions.
    std::vector<Counter> counters;
};

struct RunResult {
    Status status = Status::unknown;
    std::optional<Solution> best;
    Progress progress;
};

/// Hears from a Run, on the thread that runs it, however many others search.
class Observer {
public:
    virtual ~Observer() = default;
    /// Each solution is better than the last. `finder` names the strategy, with static storage.
    virtual void on_solution(const Solution& /*solution*/, std::string_view /*finder*/, const Progress& /*progress*/) {}
    /// Called after each slice of work: some tens of times a second.
    virtual void on_progress(const Progress& /*progress*/) {}
};

/// Hands the formula to other processes, and returns where to meet them.
using Join = std::function<Exchange&(const Formula&)>;

/// One attempt at one problem, which must outlive it.
class Run {
public:
    /// Does no work. Any thread, or a signal handler, may set `stop` to end solve() early.
    Run(const Problem& problem, const Options& options, const std::atomic<bool>& stop);
    Run(const Run&) = delete;
    Run& operator=(const Run&) = delete;
    ~Run();

    /// Before solve(), and not under a proof: a solution to beat.
    void start_from(Solution solution);
    /// Before solve(), and not under a proof. The options must have a rank.
    void share_through(Join join);

    /// Call once. The search's memory is held until the Run ends, so the answer is not kept waiting.
    /// May throw std::bad_alloc; the solutions already reported stand.
    /// The caller concludes the certificate, if there is one, while the Run still exists.
    RunResult solve(Observer& observer, Certificate* certificate = nullptr);

private:
    class State;
    std::unique_ptr<State> state_;
};

} // namespace ratchet
