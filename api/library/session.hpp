#pragma once

#include "api/library/call.hpp"
#include "api/library/hosted_run.hpp"
#include "parsers/read.hpp"

#include <mutex>

namespace ratchet {

/// All that is behind a Solver.
class Session {
public:
    /// Holds the solver for one method. Throws std::logic_error if another thread has it, or if this one is in a
    /// callback that may not do this.
    class Turn {
    public:
        enum Purpose { reads, constrains, changes };
        Turn(Session& session, Purpose purpose);
        Session* operator->() const { return &session_; }

    private:
        Session& session_;
        std::unique_lock<std::recursive_mutex> lock_;
    };

    explicit Session(const Settings& settings);
    Session(const Session& other)
        : ledger(other.ledger), options(other.options), is_incremental_(other.is_incremental_) {}
    Session& operator=(const Session&) = delete;

    void load(const std::string& path, std::optional<Format> format, const Heartbeat& heartbeat = {});
    Result solve(const Query& query);
    bool enumerate(const std::function<bool(const Result&)>& visit, const Listing& listing, const Query& query);

    Ledger ledger;
    Brake brake;
    /// Tests and the command line reach the options that a Solver does not offer.
    Options options;
    /// Set before load() by a program that will be the host. It may load any format, and can change nothing.
    bool is_hosted = false;
    std::optional<HostedRun> hosted_run;

private:
    enum class Phase { idle, solving, judging };

    std::vector<Lit> assumptions_of(const Query& query);
    Call::Hooks hooks_for(const Query& query);
    RunResult call(std::span<const Lit> assumptions, const Query& query, std::vector<Lit>& core);

    bool is_incremental_;
    Memory memory_;
    Phase phase_ = Phase::idle;
    std::recursive_mutex mutex_;
};

/// Throws std::logic_error if the solver has been moved from.
Session& session_of(const Solver& solver);
/// Solver::load, for a host that must be able to end it. The solver is then still empty.
void load_with(Solver& solver, const std::string& path, const std::string& format, const Heartbeat& heartbeat);

} // namespace ratchet
