#include "tools/compare/report/comparison.hpp"

#include "tools/compare/report/anytime.hpp"
#include "tools/compare/report/evidence.hpp"

#include <algorithm>
#include <map>
#include <tuple>
#include <utility>

namespace ratchet::cli::comparing {

namespace {

/// A solver that keeps a time limit of its own ends after this share of ours.
constexpr double early_share = 0.9;
/// CPU time and wall time have parted once they differ by both of these.
constexpr double parted_share = 0.2;
constexpr double parted_seconds = 0.25;

bool is_settled(const Record& record) {
    return record.ending == Ending::finished && record.status != Claim::unknown &&
           (record.status != Claim::satisfiable || record.goal == Goal::decide);
}

void judge_runs(InstanceRuns& instance, const KnownAnswers& answers) {
    const auto known = answers.find(instance.runs.front().record.instance);
    instance.has_known_answer = known != answers.end();
    Evidence evidence(instance.has_known_answer ? known->second : KnownAnswer());
    for (const JudgedRun& run : instance.runs) {
        evidence.add(run.record);
    }
    instance.best_cost = evidence.best_cost();
    instance.fault_of_table = evidence.fault_of_table();
    for (JudgedRun& run : instance.runs) {
        const Record& record = run.record;
        run.contradiction = evidence.contradiction_of(record);
        run.solved = run.contradiction.empty() && is_settled(record);
        if (instance.best_cost) {
            const bool counts = record.valid_model && record.cost && run.contradiction.empty();
            run.anytime = counts ? anytime_score(*record.cost, *instance.best_cost) : 0;
            run.primal_integral = counts ? primal_integral(record, *instance.best_cost) : record.limits.seconds;
        }
    }
}

void score(InstanceRuns& instance, std::size_t solvers) {
    // By seed, the readable runs and the unreadable ones apart: a solver does not lose on what it was never given.
    std::map<std::pair<std::uint64_t, bool>, std::size_t> like_runs;
    const auto kind_of = [](const JudgedRun& run) {
        return std::pair(run.record.seed, run.record.ending == Ending::unreadable);
    };
    double complete_seeds = 0;
    for (const JudgedRun& run : instance.runs) {
        complete_seeds += ++like_runs[kind_of(run)] == solvers ? 1 : 0;
        instance.is_partly_unreadable |= like_runs.contains({run.record.seed, !kind_of(run).second});
    }
    for (JudgedRun& run : instance.runs) {
        if (like_runs[kind_of(run)] == solvers) {
            run.weight = 1 / complete_seeds;
            instance.scores.resize(solvers);
            Score& mean = instance.scores[run.solver];
            mean.solved += run.solved ? run.weight : 0;
            mean.refuted += run.solved && run.record.status == Claim::unsatisfiable ? run.weight : 0;
            mean.par2 += run.par2() * run.weight;
            mean.anytime += run.anytime.value_or(0) * run.weight;
            mean.primal_integral += run.primal_integral.value_or(0) * run.weight;
        }
    }
}

/// With its last slash; empty for a bare name.
std::string folder_of(const std::string& path) {
    return path.substr(0, path.rfind('/') + 1);
}

/// The names are whole paths, in order, until this shortens them.
void name_instances(std::vector<InstanceRuns>& instances) {
    const std::string& first = instances.front().name;
    const std::string& last = instances.back().name;
    const std::string root =
        folder_of({first.begin(), std::mismatch(first.begin(), first.end(), last.begin(), last.end()).first});
    const std::string root_path = root.substr(0, root.size() - 1);
    const std::string root_name = root_path.empty() ? "." : root_path.substr(root_path.rfind('/') + 1);
    for (InstanceRuns& instance : instances) {
        instance.name.erase(0, root.size());
        const std::string folder = folder_of(instance.name);
        instance.family = folder.empty() ? root_name : folder.substr(0, folder.size() - 1);
    }
}

void add_times(const Record& record, SolverSummary& solver) {
    if (record.cpu_seconds) {
        solver.wall_seconds += record.seconds;
        solver.cpu_seconds += *record.cpu_seconds;
        const double slack = std::max(parted_seconds, parted_share * record.seconds);
        solver.waiting_runs += *record.cpu_seconds < record.seconds - slack ? 1 : 0;
        solver.parallel_runs += *record.cpu_seconds > record.seconds + slack ? 1 : 0;
    } else if (record.ending != Ending::unreadable) {
        solver.has_all_times = false;
    }
}

Score best_in_each_measure(const std::vector<Score>& scores) {
    Score best = scores.front();
    for (const Score& each : scores) {
        best = {std::max(best.solved, each.solved), std::max(best.refuted, each.refuted),
                std::min(best.par2, each.par2), std::max(best.anytime, each.anytime),
                std::min(best.primal_integral, each.primal_integral)};
    }
    return best;
}

void take_means(Score& sums, const Comparison& comparison) {
    sums.par2 /= static_cast<double>(std::max<std::size_t>(comparison.scored_instances, 1));
    sums.anytime /= static_cast<double>(std::max<std::size_t>(comparison.anytime_instances, 1));
    sums.primal_integral /= static_cast<double>(std::max<std::size_t>(comparison.anytime_instances, 1));
}

void add_to_totals(const InstanceRuns& instance, Comparison& comparison) {
    for (const JudgedRun& run : instance.runs) {
        SolverSummary& solver = comparison.solvers[run.solver];
        solver.command = run.record.command;
        solver.builds.insert(run.record.build);
        solver.wrong += run.contradiction.empty() ? 0 : 1;
        solver.crashed += run.record.ending == Ending::crashed ? 1 : 0;
        solver.ended_early += run.ended_early() ? 1 : 0;
        add_times(run.record, solver);
        if (run.record.machine.empty()) {
            ++comparison.runs_without_machine;
        } else {
            comparison.machines.insert(run.record.machine);
        }
        comparison.wrong_runs += run.contradiction.empty() ? 0 : 1;
        comparison.limits = run.record.limits;
        comparison.seeds = std::max(comparison.seeds, run.record.seed + 1);
        comparison.most_jobs = std::max(comparison.most_jobs, run.record.jobs);
    }
    if (instance.scores.empty()) {
        return;
    }
    ++comparison.scored_instances;
    comparison.anytime_instances += instance.best_cost ? 1 : 0;
    comparison.virtual_best += best_in_each_measure(instance.scores);
    for (std::size_t index = 0; index < instance.scores.size(); ++index) {
        SolverSummary& solver = comparison.solvers[index];
        solver.score += instance.scores[index];
        solver.alone += instance.solved_only_by(index) ? 1 : 0;
    }
}

} // namespace

bool JudgedRun::gave_up() const {
    return contradiction.empty() && record.ending == Ending::finished && record.status == Claim::unknown &&
           !record.valid_model;
}

bool JudgedRun::ended_early() const {
    return (contradiction.empty() && record.ending == Ending::crashed && !record.valid_model) ||
           (gave_up() && record.seconds < early_share * record.limits.seconds);
}

std::string_view JudgedRun::result() const {
    if (!contradiction.empty()) {
        return "wrong";
    }
    switch (record.ending) {
    case Ending::finished:
        return name_of(record.status);
    case Ending::time_limit:
        return "time limit";
    case Ending::memory_limit:
        return "memory limit";
    case Ending::crashed:
    case Ending::unreadable:
        break;
    }
    return name_of(record.ending);
}

Score& Score::operator+=(const Score& other) {
    solved += other.solved;
    refuted += other.refuted;
    par2 += other.par2;
    anytime += other.anytime;
    primal_integral += other.primal_integral;
    return *this;
}

bool InstanceRuns::solved_only_by(std::size_t solver) const {
    const auto solvers = std::count_if(scores.begin(), scores.end(), [](const Score& each) { return each.solved > 0; });
    return scores.size() > 1 && solvers == 1 && scores[solver].solved > 0;
}

Comparison::Comparison(std::vector<Record> records, const std::vector<std::string>& solver_names, std::size_t missing,
                       const KnownAnswers& answers)
    : solvers(solver_names.size()), missing_runs(missing) {
    std::map<std::string, std::size_t> solver_index;
    for (std::size_t index = 0; index < solvers.size(); ++index) {
        solvers[index].name = solver_names[index];
        solver_index[solver_names[index]] = index;
    }
    std::map<std::tuple<std::string, std::uint64_t, std::size_t>, Record*> in_order;
    for (Record& record : records) {
        in_order[{record.instance, record.seed, solver_index.at(record.solver)}] = &record;
    }
    for (const auto& [key, record] : in_order) {
        if (instances.empty() || instances.back().name != record->instance) {
            instances.emplace_back().name = record->instance;
        }
        JudgedRun& run = instances.back().runs.emplace_back();
        run.record = std::move(*record);
        run.solver = std::get<2>(key);
    }
    if (instances.empty()) {
        return;
    }
    name_instances(instances);
    for (InstanceRuns& instance : instances) {
        judge_runs(instance, answers);
        score(instance, solvers.size());
        add_to_totals(instance, *this);
    }
    for (SolverSummary& solver : solvers) {
        take_means(solver.score, *this);
    }
    take_means(virtual_best, *this);
}

} // namespace ratchet::cli::comparing
