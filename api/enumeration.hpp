#pragma once

#include "api/run.hpp"

namespace ratchet {

struct EnumerationRequest {
    /// The variables that tell solutions apart; all of them if absent.
    std::optional<std::vector<Var>> projection;
    /// At least 1.
    std::optional<std::uint64_t> limit;
    /// Only the solutions of the best cost.
    bool optimal = false;
    /// Without this the solutions are only counted.
    bool list_models = true;
};

struct Census {
    Integer solutions;
    /// There is no other solution.
    bool complete = false;
    /// Under `optimal`, once it is proved, in the file's own objective.
    std::optional<Integer> optimum;
    std::vector<Counter> counters;
};

/// Hears from an Enumeration, on the thread that runs it.
class EnumerationObserver {
public:
    virtual ~EnumerationObserver() = default;
    /// One whole solution for each projected one.
    virtual void on_model(const Assignment& /*values*/) {}
    /// Called when the optimum is known, and after each slice of work.
    virtual void on_progress(const Census& /*census*/) {}
};

/// Lists or counts the solutions of one problem, which must outlive it. Soft constraints and the
/// objective matter only under `optimal`, or through a WBO top.
class Enumeration {
public:
    /// Does no work. Any thread may set `stop` to end run() early.
    Enumeration(const Problem& problem, const Options& options, EnumerationRequest request,
                const std::atomic<bool>& stop);
    Enumeration(const Enumeration&) = delete;
    Enumeration& operator=(const Enumeration&) = delete;
    ~Enumeration();

    /// Call once.
    Census run(EnumerationObserver& observer);

private:
    class State;
    std::unique_ptr<State> state_;
};

} // namespace ratchet
