#include "tools/compare/run/supervisor.hpp"

#include "tools/compare/run/process_tree.hpp"
#include "tools/process/resources.hpp"

#include <poll.h>
#include <sys/resource.h>
#include <sys/wait.h>

#include <algorithm>
#include <array>
#include <cmath>
#include <csignal>
#include <optional>

namespace ratchet::cli::comparing {

namespace {

/// From SIGTERM to SIGKILL, as in the competitions.
constexpr double grace_seconds = 1;
/// A solver that grows this far past the memory limit forfeits the rest of its grace.
constexpr double memory_overshoot = 1.5;
constexpr double sample_seconds = 0.02;
/// Finding a solver's subprocesses reads all of /proc, so it is done less often than weighing them.
constexpr double longest_census_gap = 0.5;

std::int64_t microseconds_in(const timeval& time) {
    return std::int64_t{time.tv_sec} * 1'000'000 + time.tv_usec;
}

class Supervisor {
public:
    Supervisor(const Command& command, const RunLimits& limits)
        : limits_(limits), start_(elapsed_seconds()), child_(spawn(command)), family_{child_.id} {}
    Supervisor(const Supervisor&) = delete;
    Supervisor& operator=(const Supervisor&) = delete;
    ~Supervisor() { kill_family(); }

    Execution watch(const Lifeline& lifeline) {
        while (true) {
            wait_for_news(lifeline);
            lifeline.check();
            read_output();
            const bool anyone_left = reap();
            // At a limit a wrapper script dies at once, while the solver under it still prints its model.
            if (stopped_at_ ? !anyone_left || grace_is_over() : wait_status_.has_value()) {
                break;
            }
            enforce_limits();
        }
        const bool forced = reap() && stopped_at_;
        kill_family();
        while (read_output()) {
        }
        return conclude(forced);
    }

private:
    /// To the microsecond, which keeps the stored numbers short.
    [[nodiscard]] double now() const { return std::round((elapsed_seconds() - start_) * 1e6) / 1e6; }
    [[nodiscard]] double byte_limit() const { return static_cast<double>(limits_.megabytes) * megabyte; }
    [[nodiscard]] bool over_memory(double factor) const {
        return static_cast<double>(result_.peak_bytes) > factor * byte_limit();
    }
    [[nodiscard]] bool grace_is_over() const {
        return now() >= *stopped_at_ + grace_seconds || over_memory(memory_overshoot);
    }

    void wait_for_news(const Lifeline& lifeline) const {
        std::array<pollfd, 4> sources{{{child_.output.number(), POLLIN, 0},
                                       {child_.errors.number(), POLLIN, 0},
                                       {lifeline.signals.descriptor(), POLLIN, 0},
                                       {lifeline.pipe, 0, 0}}};
        const double wait = stopped_at_ ? sample_seconds : std::clamp(limits_.seconds - now(), 0.0, sample_seconds);
        poll(sources.data(), sources.size(), static_cast<int>(std::ceil(wait * 1000)));
    }

    /// One block of each, so that a flood cannot keep the limits from being checked. False if there was nothing.
    bool read_output() {
        const std::string_view output = read_block(child_.output);
        transcriber_.add(output, wait_status_ && !stopped_at_ ? result_.seconds : now());
        result_.output.add(output);
        const std::string_view errors = read_block(child_.errors);
        result_.errors.add(errors);
        return !output.empty() || !errors.empty();
    }

    /// Whether any descendant is left: orphans become our children, so one always is a child.
    bool reap() {
        while (true) {
            int status = 0;
            rusage usage{};
            const pid_t ended = wait4(-1, &status, WNOHANG, &usage);
            if (ended <= 0) {
                return ended == 0;
            }
            result_.peak_bytes = std::max(result_.peak_bytes, static_cast<std::uint64_t>(usage.ru_maxrss) * 1024);
            cpu_microseconds_ += microseconds_in(usage.ru_utime) + microseconds_in(usage.ru_stime);
            if (ended == child_.id) {
                wait_status_ = status;
                result_.seconds = now();
            }
        }
    }

    void enforce_limits() {
        const double time = now();
        if (time >= next_census_) {
            family_ = own_descendants();
            next_census_ = time + std::min(time / 2, longest_census_gap);
        }
        if (time >= next_sample_) {
            std::uint64_t bytes = 0;
            for (const pid_t process : family_) {
                bytes += resident_bytes_of(process);
            }
            result_.peak_bytes = std::max(result_.peak_bytes, bytes);
            next_sample_ = time + sample_seconds;
        }
        if (!stopped_at_ && (time >= limits_.seconds || over_memory(1))) {
            result_.ending = over_memory(1) ? Ending::memory_limit : Ending::time_limit;
            stopped_at_ = time;
            signal_family(SIGTERM);
        }
    }

    /// False if there are descendants and none may be signalled.
    static bool signal_family(int number) {
        const std::vector<pid_t> family = own_descendants();
        bool reached = family.empty();
        for (const pid_t process : family) {
            reached = kill(process, number) == 0 || reached;
        }
        return reached;
    }

    /// Repeats, because a process can fork between being found and being killed.
    void kill_family() {
        while (reap() && signal_family(SIGKILL)) {
            poll(nullptr, 0, 1);
        }
    }

    Execution conclude(bool forced) {
        const int status = wait_status_.value_or(0);
        // A shell reports a child's signal as 128 more than its number.
        const bool signalled = WIFSIGNALED(status) || WEXITSTATUS(status) > 128;
        result_.cut_off = forced || signalled;
        result_.transcript = transcriber_.finish(result_.cut_off);
        if (stopped_at_) {
            result_.seconds = std::max(result_.seconds, *stopped_at_);
        } else if (over_memory(1)) {
            result_.ending = Ending::memory_limit;
        } else if (result_.seconds > limits_.seconds) {
            result_.ending = Ending::time_limit;
        } else if (signalled || (WEXITSTATUS(status) != 0 && result_.transcript.status_line.empty())) {
            result_.ending = Ending::crashed;
        }
        result_.exit = describe_exit(status);
        result_.cpu_seconds = static_cast<double>(cpu_microseconds_) / 1e6;
        result_.output.finish();
        result_.errors.finish();
        return std::move(result_);
    }

    RunLimits limits_;
    double start_;
    Child child_;
    std::vector<pid_t> family_;
    double next_census_ = sample_seconds;
    double next_sample_ = sample_seconds;
    std::optional<double> stopped_at_;
    std::optional<int> wait_status_;
    Transcriber transcriber_;
    std::int64_t cpu_microseconds_ = 0;
    Execution result_;
};

} // namespace

void Lifeline::check() const {
    pollfd link{.fd = pipe, .events = 0, .revents = 0};
    if (signals.stop_signal() != 0 || poll(&link, 1, 0) > 0) {
        throw Abandoned();
    }
}

Execution supervise(const Command& command, const RunLimits& limits, const Lifeline& lifeline) {
    adopt_orphans();
    Execution execution = Supervisor(command, limits).watch(lifeline);
    // A signal sent to every process at once has cut the solver short too.
    lifeline.check();
    return execution;
}

} // namespace ratchet::cli::comparing
