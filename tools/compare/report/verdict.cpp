#include "tools/compare/report/verdict.hpp"

#include "tools/compare/report/figures.hpp"
#include "tools/report/summary.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>
#include <numeric>

namespace ratchet::cli::comparing {

namespace {

/// Starting a process varies by this much, so a smaller difference is a tie.
constexpr double jitter_seconds = 0.01;

double pairs_among(std::size_t solvers) {
    return static_cast<double>(solvers) * static_cast<double>(solvers - 1) / 2;
}

/// With fewer trials, not even a clean sweep is significant.
std::size_t fewest_telling_trials(std::size_t solvers) {
    return static_cast<std::size_t>(std::log2(2 * pairs_among(solvers) / significance_level)) + 1;
}

/// The scores of all solvers in each independent trial.
std::vector<std::vector<Score>> trials_of(const Comparison& comparison) {
    std::vector<std::vector<Score>> trials;
    for (const InstanceRuns& instance : comparison.instances) {
        if (comparison.scored_instances > 1 && !instance.scores.empty()) {
            trials.push_back(instance.scores);
            continue;
        }
        for (const JudgedRun& run : instance.runs) {
            if (run.weight > 0) {
                (run.solver == 0 ? trials.emplace_back() : trials.back())
                    .push_back({run.solved ? 1.0 : 0.0, 0, run.par2()});
            }
        }
    }
    return trials;
}

Duel hold_duel(const std::vector<std::vector<Score>>& trials, std::size_t leader, std::size_t rival) {
    Duel duel;
    duel.rival = rival;
    duel.pairs = trials.size();
    std::vector<double> gaps;
    std::vector<double> clear_gaps;
    std::vector<double> solved_gaps;
    for (const std::vector<Score>& trial : trials) {
        const double gap = gaps.emplace_back(trial[rival].par2 - trial[leader].par2);
        duel.gap += gap / static_cast<double>(trials.size());
        solved_gaps.push_back(trial[leader].solved - trial[rival].solved);
        if (std::abs(gap) > jitter_seconds) {
            clear_gaps.push_back(gap);
            ++(gap > 0 ? duel.wins : duel.losses);
        }
    }
    const double solver_pairs = pairs_among(trials.front().size());
    duel.gap_interval = mean_interval(gaps);
    // The ties may have decided who leads, and then the clear differences speak for the rival.
    const bool for_leader = std::accumulate(clear_gaps.begin(), clear_gaps.end(), 0.0) > 0;
    duel.par2_p_value = for_leader ? std::min(1.0, solver_pairs * sign_flip_p_value(clear_gaps)) : 1;
    duel.solved_p_value = std::min(1.0, solver_pairs * sign_flip_p_value(solved_gaps));
    return duel;
}

std::string word_verdict(const Comparison& comparison, const Verdict& verdict) {
    const SolverSummary& leader = comparison.solvers[verdict.leader];
    const std::string instances = count_of(comparison.scored_instances, "instance");
    if (verdict.duels.empty()) {
        return fmt::format("{} solved {} of {}, with a PAR-2 of {} s.", leader.name, show_count(leader.score.solved),
                           instances, show_seconds(leader.score.par2));
    }
    if (leader.score.solved == 0) {
        return fmt::format("No solver is ahead: each solved 0 of {}.", instances);
    }
    const Duel& duel = verdict.duels.front();
    const SolverSummary& rival = comparison.solvers[duel.rival];
    const bool crowded = comparison.solvers.size() > 2;
    const std::string figures =
        fmt::format("{} solved {} of {} against {}, with a PAR-2 of {} s against {} s",
                    duel.beyond_noise() ? "it" : leader.name, show_count(leader.score.solved), instances,
                    show_count(rival.score.solved), show_seconds(leader.score.par2), show_seconds(rival.score.par2));
    if (duel.beyond_noise()) {
        return fmt::format("{} is ahead of {}{}, by more than the noise ({}): {}.", leader.name, rival.name,
                           crowded ? ", the next best" : "", show_p_value(duel.par2_p_value), figures);
    }
    return fmt::format("The difference between {} and {}{} is within the noise ({}): {}.", leader.name, rival.name,
                       crowded ? ", the best two," : "", show_p_value(duel.par2_p_value), figures);
}

void list_doubts_about(const SolverSummary& solver, std::vector<std::string>& caveats) {
    if (solver.ended_early > 0) {
        caveats.push_back(fmt::format("{} ended early without an answer in {}. If it cannot read "
                                      "those files, its score says little; a peer's command can ask for {{strict}}.",
                                      solver.name, count_of(solver.ended_early, "run")));
    }
    if (solver.builds.size() > 1) {
        caveats.push_back(fmt::format("The runs of {} come from {} builds.", solver.name, solver.builds.size()));
    }
    if (solver.waiting_runs > 0) {
        caveats.push_back(fmt::format("{} had much less CPU time than wall time in {}: it waited, or the machine "
                                      "was busy.",
                                      solver.name, count_of(solver.waiting_runs, "run")));
    }
    if (solver.parallel_runs > 0) {
        caveats.push_back(fmt::format("{} had much more CPU time than wall time in {}: it used several cores.",
                                      solver.name, count_of(solver.parallel_runs, "run")));
    }
}

void list_doubts_about_answers(const Comparison& comparison, std::vector<std::string>& caveats) {
    std::size_t known = 0;
    for (const InstanceRuns& instance : comparison.instances) {
        known += instance.has_known_answer ? 1 : 0;
        if (!instance.fault_of_table.empty()) {
            caveats.push_back(
                fmt::format("The known answers are wrong about {}: {}.", instance.name, instance.fault_of_table));
        }
    }
    if (known > 0 && known < comparison.instances.size()) {
        caveats.push_back(
            fmt::format("The known answers cover {} of {}.", known, count_of(comparison.instances.size(), "instance")));
    }
}

std::vector<std::string> list_caveats(const Comparison& comparison, const Verdict& verdict) {
    std::vector<std::string> caveats;
    if (!verdict.duels.empty() && verdict.duels.front().pairs < fewest_telling_trials(comparison.solvers.size())) {
        caveats.push_back(fmt::format("It takes at least {} instances, or as many --seeds on a single one, to tell "
                                      "any difference from noise.",
                                      fewest_telling_trials(comparison.solvers.size())));
    }
    if (comparison.missing_runs > 0) {
        caveats.push_back(fmt::format("The comparison is incomplete, with {} still to be made; only what every "
                                      "solver has run is scored. The same command resumes it.",
                                      count_of(comparison.missing_runs, "run")));
    }
    if (const auto uneven = std::ranges::count(comparison.instances, true, &InstanceRuns::is_partly_unreadable)) {
        caveats.push_back(fmt::format("Left out of the scores: {} that only some of the solvers could be given or "
                                      "checked on.",
                                      count_of(static_cast<std::size_t>(uneven), "instance")));
    }
    for (const SolverSummary& solver : comparison.solvers) {
        list_doubts_about(solver, caveats);
    }
    if (comparison.machines.size() > 1) {
        caveats.push_back(fmt::format("The runs come from {} kinds of machine.", comparison.machines.size()));
    }
    if (!comparison.machines.empty() && comparison.runs_without_machine > 0) {
        caveats.push_back(
            fmt::format("The machine of {} was not recorded.", count_of(comparison.runs_without_machine, "run")));
    }
    list_doubts_about_answers(comparison, caveats);
    return caveats;
}

} // namespace

Verdict::Verdict(const Comparison& comparison) {
    if (comparison.scored_instances == 0) {
        sentence = "No instance has been run by every solver yet.";
    } else {
        std::vector<std::size_t> ranking(comparison.solvers.size());
        std::iota(ranking.begin(), ranking.end(), 0);
        std::stable_sort(ranking.begin(), ranking.end(), [&](std::size_t a, std::size_t b) {
            return comparison.solvers[a].score.par2 < comparison.solvers[b].score.par2;
        });
        leader = ranking.front();
        const std::vector<std::vector<Score>> trials = trials_of(comparison);
        for (std::size_t place = 1; place < ranking.size(); ++place) {
            duels.push_back(hold_duel(trials, leader, ranking[place]));
        }
        sentence = word_verdict(comparison, *this);
    }
    caveats = list_caveats(comparison, *this);
}

} // namespace ratchet::cli::comparing
