#include "api/schedule/team.hpp"

#include "api/schedule/variation.hpp"

#include <system_error>

namespace ratchet {

namespace {
/// About a slice.
constexpr std::chrono::milliseconds longest_wait{10};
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
    disband();
}

void Team::disband() {
    halt_ = true;
    for (std::thread& thread : threads_) {
        thread.join();
    }
    threads_.clear();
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
}

bool Team::advance(const std::atomic<bool>* stop) {
    const Budget budget{.stop = stop};
    commons_.exchange.wait_for_better(incumbent_, budget.stopped() ? std::chrono::milliseconds(0) : longest_wait);
    if (budget.stopped()) {
        // The turns that are cut short may still have a solution to hand in.
        disband();
    }
    if (commons_.exchange.trade(incumbent_, false)) {
        halt_ = true;
        return true;
    }
    if (const std::scoped_lock lock(mutex_); failure_) {
        std::rethrow_exception(failure_);
    }
    return false;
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
