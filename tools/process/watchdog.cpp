#include "tools/process/watchdog.hpp"

#include "tools/process/resources.hpp"

#include <unistd.h>

#include <csignal>
#include <utility>

namespace ratchet::cli {

namespace {

constexpr std::chrono::milliseconds poll_interval{10};
/// Leaves most of half a second for checking and printing a large model.
constexpr std::chrono::milliseconds grace{100};
/// A larger problem needs all of it.
constexpr std::uint64_t most_bytes_for_grace = 3000 * megabyte;
constexpr unsigned seconds_for_stalled_reader = 10;

std::atomic<bool> signalled = false;

void on_signal(int /*number*/) {
    if (!signalled.exchange(true)) {
        // If nobody reads our output the answer never gets out, and SIGALRM ends the process.
        alarm(seconds_for_stalled_reader);
    }
}

void catch_signals() {
    struct sigaction action {};
    action.sa_handler = on_signal;
    action.sa_flags = SA_RESTART;
    sigset_t caught;
    sigemptyset(&caught);
    // Batch systems warn with SIGUSR1, and it is the one that mpirun passes on without ending the job itself.
    for (const int number : {SIGTERM, SIGINT, SIGXCPU, SIGUSR1}) {
        sigaction(number, &action, nullptr);
        sigaddset(&caught, number);
    }
    // The mask is inherited from whatever started us.
    pthread_sigmask(SIG_UNBLOCK, &caught, nullptr);
}

} // namespace

Watchdog::Watchdog(const Limits& limits, TakeOver take_over, StopRequest request)
    : limits_(limits), take_over_(std::move(take_over)), request_(std::move(request)) {
    catch_signals();
    thread_ = std::thread([this] { watch(); });
}

Watchdog::~Watchdog() {
    {
        const std::scoped_lock lock(mutex_);
        dismissed_ = true;
    }
    wake_.notify_one();
    thread_.join();
}

std::optional<StopReason> Watchdog::reason() const {
    return stop_ ? std::optional(reason_) : std::nullopt;
}

void Watchdog::watch() {
    while (sleep(poll_interval)) {
        if (const auto reason = reason_to_stop()) {
            reason_ = *reason;
            stop_ = true;
            // A grace would only let the memory grow further past its limit.
            if (reason_ == StopReason::memory_limit || resident_bytes() > most_bytes_for_grace || sleep(grace)) {
                run_and_exit([this] { return take_over_(reason_); });
            }
        }
    }
}

std::optional<StopReason> Watchdog::reason_to_stop() const {
    if (signalled) {
        return StopReason::signal;
    }
    if (limits_.seconds && elapsed_seconds() >= *limits_.seconds) {
        return StopReason::time_limit;
    }
    // Polled, not RLIMIT_AS: that counts address space never touched, and would starve the printing too.
    if (limits_.megabytes && resident_bytes() / megabyte >= *limits_.megabytes) {
        return StopReason::memory_limit;
    }
    return request_ ? request_() : std::nullopt;
}

bool Watchdog::sleep(std::chrono::milliseconds duration) {
    std::unique_lock lock(mutex_);
    return !wake_.wait_for(lock, duration, [this] { return dismissed_; });
}

} // namespace ratchet::cli
