#include "parsers/output/escape.hpp"
#include "parsers/output/output.hpp"
#include "parsers/output/replacement_file.hpp"
#include "tools/commands/commands.hpp"
#include "tools/compare/report/csv.hpp"
#include "tools/compare/report/page.hpp"
#include "tools/compare/report/plots.hpp"
#include "tools/compare/report/terminal.hpp"
#include "tools/compare/request.hpp"
#include "tools/compare/results_folder.hpp"
#include "tools/compare/run/progress_bar.hpp"
#include "tools/compare/run/scheduler.hpp"

#include <csignal>
#include <cstdio>
#include <filesystem>

namespace ratchet::cli {

namespace {

using namespace comparing;

/// Keeps none of the stored records, which would count towards each solver's peak memory.
std::vector<Task> find_pending(const Plan& plan, ResultsFolder& folder) {
    Coverage coverage = cover(plan, folder.load());
    if (const std::size_t runs = plan.tasks().size(); coverage.pending.size() < runs) {
        std::fprintf(stderr, "ratchet: %zu of %zu runs are already in %s\n", runs - coverage.pending.size(), runs,
                     printable(folder.path()).c_str());
    }
    for (const std::string& note : coverage.notes) {
        std::fprintf(stderr, "ratchet: %s\n", note.c_str());
    }
    return std::move(coverage.pending);
}

int run_with_progress(const Plan& plan, const std::vector<Task>& tasks,
                      const std::function<void(const Record&)>& keep) {
    const std::size_t runs = plan.tasks().size();
    ProgressBar progress(runs - tasks.size(), runs);
    const auto on_record = [&](const Record& record) {
        keep(record);
        progress.advance(record);
    };
    return run_tasks(plan, tasks, {on_record, [&] { progress.redraw(); }});
}

void replace_file(const std::string& path, std::string_view text) {
    ReplacementFile file(path);
    file.write(text);
    file.commit();
}

ExitCode report(const Request& request, const std::vector<Record>& records) {
    std::vector<std::string> names;
    for (const Contender& contender : request.plan.contenders) {
        names.push_back(contender.name);
    }
    Coverage coverage = cover(request.plan, records);
    const Comparison comparison(std::move(coverage.records), names, coverage.pending.size(), request.answers);
    const Verdict verdict(comparison);
    std::string text = terminal_report(comparison, verdict);
    if (request.plan.shard) {
        text += "When all shards have ended, the same command without --shard writes the report\n";
    } else if (request.plan.folder) {
        const std::filesystem::path folder = *request.plan.folder;
        replace_file(folder / "results.csv", csv_report(comparison));
        replace_file(folder / "cactus.svg", total_time_cactus(comparison));
        replace_file(folder / "report.html", page_report(comparison, verdict));
        text += "The report is " + printable((folder / "report.html").string()) + '\n';
    }
    Output output;
    output.write(text);
    output.flush();
    return comparison.wrong_runs > 0 ? ExitCode::wrong_answer : ExitCode::success;
}

} // namespace

ExitCode compare(Arguments arguments) {
    const std::optional<Request> request = comparing::parse_request(arguments);
    if (!request) {
        return ExitCode::success;
    }
    const Plan& plan = request->plan;
    std::optional<ResultsFolder> folder;
    std::vector<Record> records;
    int interruption = 0;
    if (plan.folder) {
        folder.emplace(*plan.folder, plan);
        interruption =
            run_with_progress(plan, find_pending(plan, *folder), [&](const Record& record) { folder->append(record); });
        records = folder->load();
    } else {
        interruption =
            run_with_progress(plan, cover(plan, {}).pending, [&](const Record& record) { records.push_back(record); });
    }
    const ExitCode code = report(*request, records);
    if (interruption != 0) {
        // Only death by the signal tells a shell to leave the loop or the script around this command.
        std::raise(interruption);
    }
    return code;
}

} // namespace ratchet::cli
