#include "tools/compare/report/terminal.hpp"

#include "tools/compare/report/figures.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <utility>

namespace ratchet::cli::comparing {

namespace {

using Cells = std::vector<std::string>;

std::size_t width_of(const std::string& text) {
    return static_cast<std::size_t>(std::count_if(text.begin(), text.end(), [](char c) { return (c & 0xC0) != 0x80; }));
}

/// The first column is flush left, the others flush right.
std::string lay_out(const std::vector<Cells>& columns) {
    Cells lines(columns.front().size());
    for (const Cells& column : columns) {
        std::size_t width = 0;
        for (const std::string& cell : column) {
            width = std::max(width, width_of(cell));
        }
        for (std::size_t row = 0; row < lines.size(); ++row) {
            const std::string padding(width - width_of(column[row]), ' ');
            lines[row] += &column == &columns.front() ? column[row] + padding : "   " + padding + column[row];
        }
    }
    std::string text;
    for (const std::string& line : lines) {
        text += line + '\n';
    }
    return text;
}

std::string seconds_or_dash(const std::optional<double>& seconds) {
    return seconds ? show_seconds(*seconds) : "-";
}

std::string side_by_side(const Comparison& comparison) {
    const InstanceRuns& instance = comparison.instances.front();
    std::string text;
    std::vector<Cells> columns;
    for (std::size_t index = 0; index < instance.runs.size(); ++index) {
        const JudgedRun& run = instance.runs[index];
        const Record& record = run.record;
        if (columns.empty()) {
            columns.push_back({instance.name + (comparison.seeds > 1 ? fmt::format(", seed {}", record.seed) : ""),
                               "result", "cost", "time (s)", "time to the best solution (s)",
                               "time for the final proof (s)", "intermediate solutions", "conflicts",
                               "peak memory (MB)"});
        }
        columns.push_back({record.solver, std::string(run.result()), record.cost ? record.cost->to_string() : "-",
                           show_seconds(record.seconds), seconds_or_dash(record.seconds_to_best),
                           seconds_or_dash(record.seconds_to_prove), std::to_string(record.solutions),
                           record.conflicts ? std::to_string(*record.conflicts) : "-",
                           show_megabytes(record.peak_bytes)});
        if (index + 1 == instance.runs.size() || instance.runs[index + 1].record.seed != record.seed) {
            text += lay_out(columns) + '\n';
            columns.clear();
        }
    }
    return text;
}

std::string totals(const Comparison& comparison) {
    std::vector<Cells> columns{
        {"", "solved", "of which refuted", "solved by it alone", "PAR-2 (s)", "crashes", "wrong answers"}};
    for (const SolverSummary& solver : comparison.solvers) {
        columns.push_back({solver.name, show_count(solver.score.solved), show_count(solver.score.refuted),
                           std::to_string(solver.alone), show_seconds(solver.score.par2),
                           std::to_string(solver.crashed), std::to_string(solver.wrong)});
    }
    return lay_out(columns) + '\n';
}

/// The anytime measures and the clocks, with the virtual best solver as a last column.
std::string further_measures(const Comparison& comparison) {
    const bool has_costs = comparison.anytime_instances > 0;
    const auto column = [&](const std::string& name, const Score& score) {
        return Cells{name, show_count(score.solved), show_seconds(score.par2),
                     has_costs ? show_score(score.anytime) : "-",
                     has_costs ? show_seconds(score.primal_integral) : "-"};
    };
    std::vector<Cells> columns{{"", "instances solved", "mean PAR-2 (s)", "anytime score", "primal integral (s)",
                                "ended early", "total wall time (s)", "total CPU time (s)"}};
    for (const SolverSummary& solver : comparison.solvers) {
        const bool timed = solver.has_all_times;
        Cells& cells = columns.emplace_back(column(solver.name, solver.score));
        cells.insert(cells.end(), {std::to_string(solver.ended_early), timed ? show_seconds(solver.wall_seconds) : "-",
                                   timed ? show_seconds(solver.cpu_seconds) : "-"});
    }
    if (comparison.solvers.size() > 1) {
        columns.emplace_back(column("virtual best", comparison.virtual_best)).resize(columns.front().size(), "-");
    }
    std::string text = '\n' + lay_out(columns) + '\n';
    for (const std::string& machine : comparison.machines) {
        text += "Machine: " + machine + '\n';
    }
    return text;
}

} // namespace

std::string terminal_report(const Comparison& comparison, const Verdict& verdict) {
    std::string contradictions;
    std::string failures;
    for (const InstanceRuns& instance : comparison.instances) {
        bool called_unreadable = false;
        for (const JudgedRun& run : instance.runs) {
            const std::string seed = comparison.seeds > 1 ? fmt::format(" with seed {}", run.record.seed) : "";
            const std::string line = fmt::format("{} on {}{}: {}\n", run.record.solver, instance.name, seed,
                                                 run.remark().empty() ? "it ended without a word" : run.remark());
            if (!run.contradiction.empty()) {
                contradictions += "WRONG: " + line;
            } else if (run.record.ending == Ending::crashed) {
                failures += "crashed: " + line;
            } else if (run.gave_up() || (run.record.ending == Ending::finished && !run.record.detail.empty())) {
                failures += "gave up: " + line;
            } else if (run.record.ending == Ending::unreadable && !std::exchange(called_unreadable, true)) {
                failures += fmt::format("unreadable: {}: {}\n", instance.name, run.remark());
            }
        }
    }
    std::string text;
    for (const std::string& list : {contradictions, failures}) {
        text += list.empty() ? "" : list + '\n';
    }
    if (comparison.instances.size() == 1) {
        text += side_by_side(comparison);
    } else if (comparison.scored_instances > 0) {
        text += totals(comparison);
    }
    text += verdict.sentence + '\n';
    for (const std::string& caveat : verdict.caveats) {
        text += caveat + '\n';
    }
    return comparison.scored_instances > 0 ? text + further_measures(comparison) : text;
}

} // namespace ratchet::cli::comparing
