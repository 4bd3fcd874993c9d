#pragma once

#include "tools/compare/store/record.hpp"

#include <cstddef>
#include <set>
#include <string>
#include <vector>

namespace ratchet::cli::comparing {

/// A record, judged beside the other runs on its instance.
struct JudgedRun {
    Record record;
    /// An index into Comparison::solvers.
    std::size_t solver = 0;
    /// Why the answer is wrong; empty if nothing contradicts it.
    std::string contradiction;
    bool solved = false;
    /// The run's share of its instance's score. It is 0 until every solver has run with this seed.
    double weight = 0;

    /// Seconds if solved, or else twice the time limit.
    [[nodiscard]] double par2() const { return solved ? record.seconds : 2 * record.limits.seconds; }
    /// One or two words, such as "optimal", "time limit" or "wrong".
    [[nodiscard]] std::string_view result() const;
    [[nodiscard]] const std::string& remark() const { return contradiction.empty() ? record.detail : contradiction; }
};

/// Means over seeds, so `solved` can be a fraction.
struct Score {
    double solved = 0;
    double refuted = 0;
    double par2 = 0;
};

struct InstanceRuns {
    /// The path below the folder that holds all the instances.
    std::string name;
    /// The folder that holds the file.
    std::string family;
    /// By seed, then by solver.
    std::vector<JudgedRun> runs;
    /// One for each solver; empty until they have all run with one seed.
    std::vector<Score> scores;

    [[nodiscard]] bool solved_only_by(std::size_t solver) const;
};

struct SolverSummary {
    std::string name;
    std::string command;
    std::set<std::string> builds;
    /// `solved` and `refuted` are sums over the scored instances, and `par2` is their mean.
    Score score;
    std::size_t alone = 0;
    std::size_t wrong = 0;
    std::size_t crashed = 0;
};

/// All that the reports show. It comes from records alone, whoever made them and wherever.
struct Comparison {
    /// `records` has each run once, all under the same limits. The solvers keep the order of `solver_names`.
    Comparison(std::vector<Record> records, const std::vector<std::string>& solver_names, std::size_t missing);

    std::vector<SolverSummary> solvers;
    /// By name.
    std::vector<InstanceRuns> instances;
    RunLimits limits;
    std::size_t scored_instances = 0;
    std::uint64_t seeds = 1;
    std::uint64_t most_jobs = 1;
    std::size_t wrong_runs = 0;
    /// Planned, but not made.
    std::size_t missing_runs = 0;
};

} // namespace ratchet::cli::comparing
