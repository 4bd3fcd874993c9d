#pragma once

#include "tools/compare/plan/known_answers.hpp"
#include "tools/compare/store/record.hpp"

#include <cstddef>
#include <optional>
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
    /// Both are absent unless the instance has a best known cost.
    std::optional<double> anytime;
    std::optional<double> primal_integral;

    /// Seconds if solved, or else twice the time limit.
    [[nodiscard]] double par2() const { return solved ? record.seconds : 2 * record.limits.seconds; }
    /// It ended of its own accord, with no claim and no model.
    [[nodiscard]] bool gave_up() const;
    /// Without a model, it crashed or gave up well before the limit. Such a solver may not have read the instance at
    /// all.
    [[nodiscard]] bool ended_early() const;
    /// One or two words, such as "optimal", "time limit" or "wrong".
    [[nodiscard]] std::string_view result() const;
    [[nodiscard]] const std::string& remark() const { return contradiction.empty() ? record.detail : contradiction; }
};

/// Means over seeds, so `solved` can be a fraction.
struct Score {
    double solved = 0;
    double refuted = 0;
    double par2 = 0;
    double anytime = 0;
    double primal_integral = 0;

    Score& operator+=(const Score& other);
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
    /// From the runs and the known answers. Only with it do the anytime measures count.
    std::optional<Decimal> best_cost;
    bool has_known_answer = false;
    /// With some seed it was unreadable for some solvers only. That seed is not scored.
    bool is_partly_unreadable = false;
    /// How a checked model contradicts the known answer; mostly empty.
    std::string fault_of_table;

    [[nodiscard]] bool solved_only_by(std::size_t solver) const;
};

struct SolverSummary {
    std::string name;
    std::string command;
    std::set<std::string> builds;
    /// `solved` and `refuted` are sums over the scored instances, and the others are means.
    Score score;
    std::size_t alone = 0;
    std::size_t wrong = 0;
    std::size_t crashed = 0;
    std::size_t ended_early = 0;
    /// The sums are shown only if every run has a CPU time, which the first release did not store.
    bool has_all_times = true;
    double wall_seconds = 0;
    double cpu_seconds = 0;
    /// The runs whose CPU time is well under their wall time, and well over it.
    std::size_t waiting_runs = 0;
    std::size_t parallel_runs = 0;
};

/// All that the reports show. It comes from records alone, whoever made them and wherever.
struct Comparison {
    /// `records` has each run once, all under the same limits. The solvers keep the order of `solver_names`.
    Comparison(std::vector<Record> records, const std::vector<std::string>& solver_names, std::size_t missing,
               const KnownAnswers& answers);

    std::vector<SolverSummary> solvers;
    /// As if a solver were as good as the best one on each instance, in each measure.
    Score virtual_best;
    /// By name.
    std::vector<InstanceRuns> instances;
    RunLimits limits;
    std::set<std::string> machines;
    std::size_t runs_without_machine = 0;
    std::size_t scored_instances = 0;
    /// Those of them with a best cost.
    std::size_t anytime_instances = 0;
    std::uint64_t seeds = 1;
    std::uint64_t most_jobs = 1;
    std::size_t wrong_runs = 0;
    /// Planned, but not made.
    std::size_t missing_runs = 0;
};

} // namespace ratchet::cli::comparing
