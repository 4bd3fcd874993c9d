#pragma once

#include "api/schedule/member.hpp"

#include <exception>
#include <thread>

namespace ratchet {

/// Strategies that run side by side. A free thread takes the next turn in one schedule, so the most promising
/// strategy keeps a thread to itself while the others share the rest.
///
/// Each has an incumbent of its own, and they meet only in the exchange. The caller's thread does not search: it
/// takes each better solution into the given incumbent as soon as there is one.
class Team final : public Stage {
public:
    /// Starts the threads. All must outlive this.
    Team(Incumbent& incumbent, const Options& options, Exchange& exchange);
    ~Team() override;

    /// Throws what a thread has thrown. The threads end once it has returned true.
    bool advance(const std::atomic<bool>* stop) override;
    bool wind_up() override;
    [[nodiscard]] std::uint64_t ticks() const override { return commons_.ticks; }
    /// Of the turns that have ended.
    [[nodiscard]] Work work() const override;

private:
    struct Seat {
        Seat(Team& team, const Entrant& entrant, std::size_t members);

        Incumbent incumbent;
        Member member;
        /// At the end of its last turn.
        Work work;
    };

    void take_turns();
    void run_thread() noexcept;

    Incumbent& incumbent_;
    Commons commons_;
    std::deque<Seat> seats_;
    std::atomic<bool> halt_ = false;
    std::vector<std::thread> threads_;
    std::atomic<std::size_t> ended_threads_ = 0;

    /// Guards these two, and each seat's work.
    mutable std::mutex mutex_;
    Schedule schedule_;
    std::exception_ptr failure_;
};

} // namespace ratchet
