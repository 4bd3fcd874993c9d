#pragma once

#include "tools/compare/run/signal_watch.hpp"
#include "tools/compare/run/spawn.hpp"
#include "tools/compare/run/stream_log.hpp"
#include "tools/compare/run/transcript.hpp"
#include "tools/compare/store/record.hpp"

#include <cstdint>
#include <exception>
#include <string>

namespace ratchet::cli::comparing {

/// The run is no longer wanted.
struct Abandoned : std::exception {};

/// A worker's link to the command: the pipe for its record, which breaks however the command ends.
struct Lifeline {
    int pipe;
    SignalWatch& signals;

    /// Throws Abandoned if the command is gone or this process was told to stop.
    void check() const;
};

struct Execution {
    /// Never `unreadable`.
    Ending ending = Ending::finished;
    /// Whether a signal may have ended the output in mid-sentence.
    bool cut_off = false;
    /// The signal or the exit code, in words.
    std::string exit;
    StreamLog output;
    StreamLog errors;
    double seconds = 0;
    /// Of all its processes, in user and system mode.
    double cpu_seconds = 0;
    std::uint64_t peak_bytes = 0;
    Transcript transcript;
};

/// Runs a solver under the limits. However this ends, the calling process has no descendant left,
/// so it must have none of its own.
[[nodiscard]] Execution supervise(const Command& command, const RunLimits& limits, const Lifeline& lifeline);

} // namespace ratchet::cli::comparing
