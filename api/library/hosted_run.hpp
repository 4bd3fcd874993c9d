#pragma once

#include "api/run.hpp"

namespace ratchet {

/// One plain call that its host reports itself, as the command line does.
class HostedRun {
public:
    struct Host {
        Observer& observer;
        /// Takes the place of the query's limits.
        const std::atomic<bool>& stop;
        Certificate* certificate = nullptr;
        /// Empty unless other processes help.
        Join join;
        /// Gets the result while the search still exists, so that the answer need not wait for its memory.
        std::function<void(RunResult)> conclude;
    };

    explicit HostedRun(Host host) : host_(std::move(host)) {}

    void solve(const Problem& problem, const Options& options) {
        run_.emplace(problem, options, host_.stop).share_through(host_.join);
        host_.conclude(run_->solve(host_.observer, host_.certificate));
    }

private:
    Host host_;
    /// It outlives a failed allocation, since a proof reads its formula to conclude.
    std::optional<Run> run_;
};

} // namespace ratchet
