#pragma once

#include "api/run.hpp"
#include "api/schedule.hpp"
#include "pb/incumbent.hpp"
#include "pb/strategy.hpp"

namespace ratchet {

/// The strategies that a mode asks for, taking turns on one thread. They share the incumbent and the
/// literals that they fix. Each is built at its first turn, so an easy instance pays for one only.
class Portfolio {
public:
    /// The incumbent, the proof and the flag must outlive this.
    Portfolio(Incumbent& incumbent, const Options& options, Proof* proof, const std::atomic<bool>& stop);

    /// Runs one slice of one strategy. True when nothing beats the incumbent.
    bool advance();

    /// Holds for every solution that is better than the incumbent.
    [[nodiscard]] Integer lower_bound();
    void count(std::vector<Counter>& counters) const;

private:
    struct Member {
        Mode mode = Mode::gray_box;
        std::unique_ptr<Proof> lane{};
        /// Absent for local search.
        std::unique_ptr<Engine> engine{};
        std::unique_ptr<Strategy> strategy{};
        /// How many of the engine's fixed literals, and of the shared ones, have changed hands.
        std::size_t given = 0;
        std::size_t taken = 0;
    };

    void enlist(Mode mode, Schedule::Terms terms);
    bool build(std::size_t number);
    void exchange_fixed_literals(Member& member);

    Incumbent& incumbent_;
    const Formula& formula_;
    Options options_;
    Proof* proof_;
    const std::atomic<bool>& stop_;
    std::vector<Member> members_;
    Schedule schedule_;
    std::vector<Lit> fixed_;
    std::uint64_t graph_resolvents_ = 0;
    std::uint64_t soft_cliques_ = 0;
};

} // namespace ratchet
