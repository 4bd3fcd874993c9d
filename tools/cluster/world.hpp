#pragma once

#include "tools/cluster/relay.hpp"

#include <future>

namespace ratchet::cli::cluster {

/// This process's part in an MPI job. A thread of its own makes every MPI call, from start-up to shut-down, so
/// messages flow whatever the search is doing. There is one for the life of the process.
class World {
public:
    /// Returns when MPI is up.
    World();

    [[nodiscard]] std::uint32_t rank() const { return rank_; }
    Exchange& exchange() { return exchange_; }
    Relay& relay() { return *relay_; }

    /// Ends the run, and waits for the other ranks to agree, but not for long: one may be dead.
    void leave();

private:
    void serve(std::promise<void> started);

    std::uint32_t rank_ = 0;
    Exchange exchange_;
    std::optional<Relay> relay_;
    std::promise<void> shut_down_;
    std::shared_future<void> is_shut_down_ = shut_down_.get_future();
};

} // namespace ratchet::cli::cluster
