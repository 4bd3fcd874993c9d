#include "tools/compare/report/tables.hpp"

#include "tools/compare/report/figures.hpp"
#include "tools/compare/report/markup.hpp"
#include "tools/compare/report/plots.hpp"
#include "tools/compare/store/files.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <map>
#include <numeric>

namespace ratchet::cli::comparing {

namespace {

std::string text_cell(std::string_view text, std::string_view style = "name") {
    return fmt::format(R"(<td class="{}">{}</td>)", style, escaped(text));
}

/// Sorts by `key`, which is exact where `shown` is rounded.
std::string number_cell(std::string_view shown, std::string_view key, bool best = false) {
    return fmt::format(R"(<td class="number{}" data-key="{}">{}</td>)", best ? " best" : "", key, escaped(shown));
}

std::string count_cell(const std::optional<std::uint64_t>& count) {
    return count ? number_cell(std::to_string(*count), std::to_string(*count)) : number_cell("–", "");
}

std::string mean_cell(double count) {
    return number_cell(show_count(count), fmt::format("{}", count));
}

std::string seconds_cell(const std::optional<double>& seconds, bool best = false) {
    return seconds ? number_cell(show_seconds(*seconds), fmt::format("{:.6f}", *seconds), best) : number_cell("–", "");
}

std::string solver_cell(const Comparison& comparison, std::size_t solver) {
    return fmt::format(R"(<td class="solver"><i style="background:{}"></i>{}</td>)", colour_of(solver),
                       escaped(comparison.solvers[solver].name));
}

/// A results file may come from anyone, so only a name of the kind that we write becomes a link.
std::string log_cell(const std::string& log) {
    constexpr std::string_view folder = "logs/";
    const bool is_ours = log.starts_with(folder) && plain_name(log.substr(folder.size())) == log.substr(folder.size());
    return is_ours ? fmt::format(R"(<td class="number" data-key=""><a href="{}">log</a></td>)", log)
                   : number_cell("–", "");
}

std::string text_head(std::string_view title) {
    return fmt::format("<th><button>{}</button></th>", escaped(title));
}

std::string number_heads(const std::vector<std::string>& titles) {
    std::string heads;
    for (const std::string& title : titles) {
        heads += fmt::format(R"(<th class="number"><button>{}</button></th>)", escaped(title));
    }
    return heads;
}

std::string solver_heads(const Comparison& comparison, std::string_view measure) {
    std::string heads;
    for (const SolverSummary& solver : comparison.solvers) {
        heads += number_heads({fmt::format("{}: {}", solver.name, measure)});
    }
    return heads;
}

std::string row(const std::string& cells) {
    return "<tr>" + cells + "</tr>\n";
}

std::string table(std::string_view id, const std::string& heads, const std::string& rows,
                  const std::string& footer = "") {
    if (rows.empty()) {
        return "";
    }
    return fmt::format(R"(<div class="scroll"><table id="{}"><thead>{}</thead><tbody>{}</tbody><tfoot>{}</tfoot>)"
                       "</table></div>\n",
                       id, row(heads), rows, footer);
}

/// `sums` has each solver's scores added up over the instances. Only a strict winner is marked.
std::string family_row(const std::string& family, const std::vector<Score>& sums, std::size_t instances) {
    std::string solved;
    std::string par2;
    for (const Score& sum : sums) {
        const auto beats_all = [&](auto beats) {
            return std::all_of(sums.begin(), sums.end(),
                               [&](const Score& other) { return &other == &sum || beats(other); });
        };
        const std::string refuted = sum.refuted > 0 ? " (" + show_count(sum.refuted) + ")" : "";
        solved += number_cell(show_count(sum.solved) + refuted, fmt::format("{}", sum.solved),
                              beats_all([&](const Score& other) { return sum.solved > other.solved + 1e-6; }));
        par2 += seconds_cell(sum.par2 / static_cast<double>(instances),
                             beats_all([&](const Score& other) { return sum.par2 < 0.99 * other.par2; }));
    }
    return row(text_cell(family) + count_cell(instances) + solved + par2);
}

/// A solver's time if it solved the instance with every seed, or else how it fared.
std::string outcome_cell(const InstanceRuns& instance, std::size_t solver) {
    const Score& score = instance.scores[solver];
    const std::string key = fmt::format("{:.6f}", score.par2);
    if (score.solved > 1 - 1e-6) {
        return number_cell(show_seconds(score.par2) + " s", key, true);
    }
    if (score.solved > 0) {
        return number_cell(fmt::format("{:.0f}% of seeds", 100 * score.solved), key, true);
    }
    const auto run = std::find_if(instance.runs.begin(), instance.runs.end(),
                                  [&](const JudgedRun& each) { return each.solver == solver && each.weight > 0; });
    return number_cell(run->result(), key);
}

} // namespace

std::string contradictions_table(const Comparison& comparison) {
    std::string rows;
    for (const InstanceRuns& instance : comparison.instances) {
        for (const JudgedRun& run : instance.runs) {
            if (!run.contradiction.empty()) {
                rows += row(text_cell(instance.name) + solver_cell(comparison, run.solver) +
                            count_cell(run.record.seed) + text_cell(run.contradiction));
            }
        }
    }
    return table("contradictions",
                 text_head("Instance") + text_head("Solver") + number_heads({"Seed"}) + text_head("What is wrong"),
                 rows);
}

std::string early_endings_table(const Comparison& comparison) {
    std::string rows;
    for (const InstanceRuns& instance : comparison.instances) {
        for (const JudgedRun& run : instance.runs) {
            if (run.ended_early()) {
                rows += row(text_cell(instance.name) + solver_cell(comparison, run.solver) +
                            count_cell(run.record.seed) + seconds_cell(run.record.seconds) +
                            text_cell(run.remark().empty() ? "None" : run.remark()) + log_cell(run.record.log));
            }
        }
    }
    return table("early-endings",
                 text_head("Instance") + text_head("Solver") + number_heads({"Seed", "After (s)"}) +
                     text_head("Last words") + number_heads({"Log"}),
                 rows);
}

std::string totals_table(const Comparison& comparison) {
    std::string rows;
    for (std::size_t index = 0; index < comparison.solvers.size() && comparison.scored_instances > 0; ++index) {
        const SolverSummary& solver = comparison.solvers[index];
        rows += row(solver_cell(comparison, index) + mean_cell(solver.score.solved) + mean_cell(solver.score.refuted) +
                    count_cell(solver.alone) + seconds_cell(solver.score.par2) + count_cell(solver.crashed) +
                    count_cell(solver.wrong) + text_cell(solver.command, "name command"));
    }
    return table("totals",
                 text_head("Solver") + number_heads({"Solved", "Refuted", "Alone", "PAR-2 (s)", "Crashes", "Wrong"}) +
                     text_head("Command"),
                 rows);
}

std::string measures_table(const Comparison& comparison) {
    const std::string none = number_cell("–", "");
    const auto score_cells = [&](const Score& score) {
        const std::string anytime = number_cell(show_score(score.anytime), fmt::format("{:.6f}", score.anytime)) +
                                    seconds_cell(score.primal_integral);
        return mean_cell(score.solved) + seconds_cell(score.par2) +
               (comparison.anytime_instances > 0 ? anytime : none + none);
    };
    std::string rows;
    for (std::size_t index = 0; index < comparison.solvers.size() && comparison.scored_instances > 0; ++index) {
        const SolverSummary& solver = comparison.solvers[index];
        const std::string times = seconds_cell(solver.wall_seconds) + seconds_cell(solver.cpu_seconds);
        rows += row(solver_cell(comparison, index) + score_cells(solver.score) + count_cell(solver.ended_early) +
                    (solver.has_all_times ? times : none + none));
    }
    const std::string virtual_best =
        row(text_cell("Virtual best") + score_cells(comparison.virtual_best) + none + none + none);
    return table("measures",
                 text_head("Solver") + number_heads({"Solved", "PAR-2 (s)", "Anytime score", "Primal integral (s)",
                                                     "Ended early", "Total wall time (s)", "Total CPU time (s)"}),
                 rows, comparison.solvers.size() > 1 ? virtual_best : "");
}

std::string noise_table(const Comparison& comparison, const Verdict& verdict) {
    const auto p_cell = [](double p) { return number_cell(show_p_value(p), fmt::format("{:.6f}", p)); };
    std::string rows;
    for (const Duel& duel : verdict.duels) {
        const Interval& interval = duel.gap_interval;
        const std::string range = show_seconds(interval.low) + " to " + show_seconds(interval.high);
        rows +=
            row(solver_cell(comparison, duel.rival) + seconds_cell(duel.gap) +
                number_cell(duel.pairs > 1 ? range : "–", fmt::format("{:.6f}", interval.low)) + count_cell(duel.wins) +
                count_cell(duel.losses) + p_cell(duel.par2_p_value) + p_cell(duel.solved_p_value) +
                text_cell(duel.beyond_noise() ? "more than the noise" : "within the noise", "word"));
    }
    return table("noise",
                 text_head("Against " + comparison.solvers[verdict.leader].name) +
                     number_heads({"PAR-2 behind by (s)", "95% interval", "Slower on", "Faster on", "Test of PAR-2",
                                   "Test of solved"}) +
                     text_head("The gap in PAR-2 is"),
                 rows);
}

std::string families_table(const Comparison& comparison) {
    struct Family {
        std::size_t instances = 0;
        std::vector<Score> sums;

        void add(const std::vector<Score>& scores) {
            ++instances;
            sums.resize(scores.size());
            for (std::size_t solver = 0; solver < scores.size(); ++solver) {
                sums[solver] += scores[solver];
            }
        }
    };
    std::map<std::string, Family> families;
    Family all;
    for (const InstanceRuns& instance : comparison.instances) {
        if (!instance.scores.empty()) {
            families[instance.family].add(instance.scores);
            all.add(instance.scores);
        }
    }
    std::string rows;
    for (const auto& [name, family] : families) {
        rows += family_row(name, family.sums, family.instances);
    }
    return table("families",
                 text_head("Family") + number_heads({"Instances"}) + solver_heads(comparison, "solved") +
                     solver_heads(comparison, "PAR-2 (s)"),
                 rows, family_row("All", all.sums, all.instances));
}

std::string one_side_table(const Comparison& comparison) {
    std::string rows;
    for (std::size_t solver = 0; solver < comparison.solvers.size(); ++solver) {
        for (const InstanceRuns& instance : comparison.instances) {
            if (instance.solved_only_by(solver)) {
                std::string cells = text_cell(instance.name) + solver_cell(comparison, solver);
                for (std::size_t column = 0; column < comparison.solvers.size(); ++column) {
                    cells += outcome_cell(instance, column);
                }
                rows += row(cells);
            }
        }
    }
    return table("one-side", text_head("Instance") + text_head("Only by") + solver_heads(comparison, "result"), rows);
}

std::string solutions_table(const Comparison& comparison) {
    std::string rows;
    for (std::size_t solver = 0; solver < comparison.solvers.size(); ++solver) {
        const std::vector<double> counts = solution_counts(comparison, solver);
        if (const std::size_t size = counts.size(); size > 0) {
            rows += row(solver_cell(comparison, solver) + count_cell(size) +
                        mean_cell(std::accumulate(counts.begin(), counts.end(), 0.0) / static_cast<double>(size)) +
                        mean_cell((counts[(size - 1) / 2] + counts[size / 2]) / 2) + mean_cell(counts.back()));
        }
    }
    return table("solutions", text_head("Solver") + number_heads({"Runs", "Mean", "Median", "Most"}), rows);
}

std::string runs_table(const Comparison& comparison) {
    const bool seeded = comparison.seeds > 1;
    std::string rows;
    for (const InstanceRuns& instance : comparison.instances) {
        for (const JudgedRun& run : instance.runs) {
            const Record& record = run.record;
            const std::string remark = run.remark().empty() ? "" : "<small>" + escaped(run.remark()) + "</small>";
            const std::string_view style = run.solved ? "solved" : remark.empty() ? "unsolved" : "failed";
            rows += row(
                text_cell(instance.name) + solver_cell(comparison, run.solver) +
                (seeded ? count_cell(record.seed) : "") +
                fmt::format(R"(<td class="{}"><span>{}</span>{}</td>)", style, run.result(), remark) +
                (record.cost ? number_cell(show_cost(*record.cost), record.cost->to_string()) : number_cell("–", "")) +
                seconds_cell(record.seconds) + seconds_cell(record.cpu_seconds) + seconds_cell(record.seconds_to_best) +
                seconds_cell(record.seconds_to_prove) + count_cell(record.solutions) + count_cell(record.conflicts) +
                number_cell(show_megabytes(record.peak_bytes), std::to_string(record.peak_bytes)) +
                log_cell(record.log));
        }
    }
    return table("runs",
                 text_head("Instance") + text_head("Solver") + (seeded ? number_heads({"Seed"}) : "") +
                     text_head("Result") +
                     number_heads({"Cost", "Time (s)", "CPU (s)", "To best (s)", "Proof (s)", "Solutions", "Conflicts",
                                   "MB", "Log"}),
                 rows);
}

} // namespace ratchet::cli::comparing
