#include "api/schedule/team.hpp"

#include "api/schedule/variation.hpp"

namespace ratchet {

namespace {
/// About a slice.
constexpr std::chrono::milliseconds longest_wait{10};
constexpr std::chrono::milliseconds last_waits{1};
} // namespace

Team::Seat::Seat(Team& team, const Entrant& entrant, std::size_t members)
    : incumbent(team.incumbent_.blank_copy(
          [this, &exchange = team.commons_.exchange](std::string_view finder) { exchange.offer(incumbent, finder); })),
      member(entrant, {.incumbent = incumbent, .commons = team.commons_, .members = members}) {}

Team::Team(Incumbent& incumbent, const Options& options, Exchange& exchange)
    : incumbent_(incumbent),
      commons_(incumbent.formula(), options, exchange, breaks_symmetries(options, Occasion::main, nullptr)),
      schedule_(options.search.tuning.slice, incumbent.objective().offset.to_double()) {
    const Formula& formula = commons_.formula;
    const std::vector<Entrant> entrants = widen(line_up(formula, options, Occasion::main, nullptr), formula, options);
    for (const Entrant& entrant : entrants) {
        seats_.emplace_back(*this, entrant, entrants.size());
        schedule_.add(entrant.terms);
    }
    exchange.trade(incumbent, false);
    try {
        while (threads_.size() < options.threads) {
            threads_.emplace_back([this] { run_thread(); });
        }
    } catch (const std::exception&) {
        // The system allows no more. Those that have started can do it all.
        if (threads_.empty()) {
            throw;
        }
    }
}

Team::~Team() {
    halt_ = true;
    for (std::thread& thread : threads_) {
        thread.join();
    }
}

/// A thread that finds every member busy ends, since there will never be more of them.
void Team::take_turns() {
    std::unique_lock lock(mutex_);
    for (std::optional<std::size_t> number; !halt_ && (number = schedule_.start_next());) {
        lock.unlock();
        Seat& seat = seats_[*number];
        const Member::Outcome outcome = commons_.exchange.trade(seat.incumbent, false)
                                            ? Member::Outcome{.is_final = true}
                                            : seat.member.take_turn(&halt_);
        Work work = seat.member.work();
        work.counts.polished_literals = seat.incumbent.polished_literals();
        lock.lock();
        seat.work = work;
        schedule_.record(*number, outcome.turn);
        commons_.exchange.post({.lower = seat.incumbent.lower_bound(), .are_final = outcome.is_final});
        if (outcome.is_final) {
            halt_ = true;
        }
    }
}

void Team::run_thread() noexcept {
    try {
        take_turns();
    } catch (...) {
        const std::scoped_lock lock(mutex_);
        failure_ = failure_ ? failure_ : std::current_exception();
        halt_ = true;
    }
    ++ended_threads_;
}

bool Team::advance(const std::atomic<bool>* /*stop*/) {
    commons_.exchange.wait_for_better(incumbent_, longest_wait);
    if (commons_.exchange.trade(incumbent_, false)) {
        halt_ = true;
        return true;
    }
    if (const std::scoped_lock lock(mutex_); failure_) {
        std::rethrow_exception(failure_);
    }
    return false;
}

/// Each solution is taken at once, since the caller may not wait for the slowest thread.
bool Team::wind_up() {
    halt_ = true;
    for (;; commons_.exchange.wait_for_better(incumbent_, last_waits)) {
        const bool have_all_ended = ended_threads_ == threads_.size();
        if (const bool is_final = commons_.exchange.trade(incumbent_, false); is_final || have_all_ended) {
            return is_final;
        }
    }
}

Work Team::work() const {
    const std::scoped_lock lock(mutex_);
    Work total;
    for (const Seat& seat : seats_) {
        total += seat.work;
    }
    return total;
}

} // namespace ratchet
