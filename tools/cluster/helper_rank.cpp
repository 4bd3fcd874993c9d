#include "tools/cluster/helper_rank.hpp"

#include "api/portfolio/optimiser.hpp"
#include "tools/commands/solve_request.hpp"
#include "tools/process/watchdog.hpp"

namespace ratchet::cli::cluster {

namespace {

constexpr std::chrono::milliseconds rank_poll_interval{5};

/// It ends the process, at a signal or a limit here or at the end of the run.
Watchdog watch(const Limits& limits, Relay& relay) {
    const auto take_over = [&relay](StopReason reason) {
        relay.end(reason);
        return ExitCode::success;
    };
    return {limits, take_over, [&relay] { return relay.ending(); }};
}

Formula wait_for_formula(Relay& relay) {
    const Watchdog watchdog = watch({}, relay);
    for (;; std::this_thread::sleep_for(rank_poll_interval)) {
        if (const auto bytes = watchdog.reason() ? nullptr : relay.take_formula()) {
            return decode_formula(*bytes);
        }
    }
}

} // namespace

void help_rank_zero(std::uint32_t rank, Relay& relay, Exchange& exchange, Arguments arguments) {
    try {
        const Formula formula = wait_for_formula(relay);
        // Rank 0 has accepted these by now, and its clock is the one that counts.
        const SolveRequest request = parse_solve_request(arguments, {.search = {}, .rank = rank}).value();
        const Watchdog watchdog = watch({.seconds = {}, .megabytes = request.limits.megabytes}, relay);
        Optimiser optimiser(formula, request.options, nullptr, &exchange);
        optimiser.solve({.budget = {.stop = &watchdog.terminator()}});
        // After its own search, a rank still passes messages on.
        while (!watchdog.reason()) {
            std::this_thread::sleep_for(rank_poll_interval);
        }
        relay.end(*watchdog.reason());
        exit_now(ExitCode::success);
    } catch (const std::bad_alloc&) {
        relay.end(StopReason::out_of_memory);
        exit_now(ExitCode::success);
    }
}

} // namespace ratchet::cli::cluster
