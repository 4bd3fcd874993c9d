#pragma once

#include "core/model/decimal.hpp"
#include "parsers/answer.hpp"

#include <array>
#include <cstddef>
#include <cstdint>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

namespace ratchet::cli::comparing {

using Claim = Answer::Status;
enum class Ending { finished, time_limit, memory_limit, crashed, unreadable };
enum class Goal { unknown, decide, minimise, maximise };

// In the order of the enumerators. These words are stored in results files, so they never change.
inline constexpr std::array<std::string_view, 4> claim_names{"optimal", "satisfiable", "unsatisfiable", "unknown"};
inline constexpr std::array<std::string_view, 5> ending_names{"finished", "time_limit", "memory_limit", "crashed",
                                                              "unreadable"};
inline constexpr std::array<std::string_view, 4> goal_names{"unknown", "decide", "minimise", "maximise"};

inline std::string_view name_of(Claim claim) {
    return claim_names.at(static_cast<std::size_t>(claim));
}
inline std::string_view name_of(Ending ending) {
    return ending_names.at(static_cast<std::size_t>(ending));
}
inline std::string_view name_of(Goal goal) {
    return goal_names.at(static_cast<std::size_t>(goal));
}

/// In place of the fingerprint of a file that changed under a run.
inline constexpr std::string_view changed_fingerprint = "changed";

struct RunLimits {
    double seconds = 60;
    std::uint64_t megabytes = 4096;

    bool operator==(const RunLimits&) const = default;
};

struct Improvement {
    double seconds = 0;
    Decimal cost;
};

/// One run of one solver on one instance: a line of results.jsonl, whose keys docs/compare.md explains.
/// It needs no other line to be understood, and all of its text is printable UTF-8.
struct Record {
    std::string instance;
    std::string fingerprint;
    std::string solver;
    std::string command;
    /// The fingerprint of the solver's executable.
    std::string build;
    std::uint64_t seed = 0;
    RunLimits limits;
    std::uint64_t jobs = 1;
    /// This, `log` and `cpu_seconds` are missing from the runs of release 0.1.0.
    std::string machine;
    /// A path from the results' folder.
    std::string log;

    Goal goal = Goal::unknown;
    Claim status = Claim::unknown;
    Ending ending = Ending::finished;
    /// Why the run crashed or gave up, or the file is unreadable.
    std::string detail;
    /// What is wrong with the answer on its own, without regard to other runs.
    std::string fault;
    /// Whether the run printed a model that satisfies the instance.
    bool valid_model = false;
    /// What that model really costs.
    std::optional<Decimal> cost;

    double seconds = 0;
    std::optional<double> cpu_seconds;
    std::optional<double> seconds_to_best;
    std::optional<double> seconds_to_prove;
    std::uint64_t solutions = 0;
    std::optional<std::uint64_t> conflicts;
    std::uint64_t peak_bytes = 0;
    std::vector<Improvement> trace;
};

} // namespace ratchet::cli::comparing
