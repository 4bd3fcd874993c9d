#include "tools/compare/report/csv.hpp"

#include "tools/compare/report/figures.hpp"

#include <fmt/core.h>

namespace ratchet::cli::comparing {

namespace {

std::string text_field(std::string_view text) {
    const std::size_t start = text.find_first_not_of(' ');
    const bool formula = start != std::string_view::npos && text.find_first_of("=+-@") == start;
    std::string cell = formula ? "\"'" : "\"";
    for (const char c : text) {
        cell.append(c == '"' ? 2 : 1, c);
    }
    return cell + '"';
}

std::string seconds_field(const std::optional<double>& seconds) {
    return seconds ? fmt::format("{:.6f}", *seconds) : "";
}

} // namespace

std::string csv_report(const Comparison& comparison) {
    std::string text = "instance,family,solver,seed,result,solved,cost,seconds,par2,seconds_to_best,seconds_to_prove,"
                       "solutions,conflicts,peak_megabytes,remark\r\n";
    for (const InstanceRuns& instance : comparison.instances) {
        for (const JudgedRun& run : instance.runs) {
            const Record& record = run.record;
            text +=
                fmt::format("{},{},{},{},{},{:d},{},{:.6f},{:.6f},{},{},{},{},{},{}\r\n", text_field(record.instance),
                            text_field(instance.family), text_field(record.solver), record.seed, run.result(),
                            run.solved, record.cost ? record.cost->to_string() : "", record.seconds, run.par2(),
                            seconds_field(record.seconds_to_best), seconds_field(record.seconds_to_prove),
                            record.solutions, record.conflicts ? std::to_string(*record.conflicts) : "",
                            show_megabytes(record.peak_bytes), text_field(run.remark()));
        }
    }
    return text;
}

} // namespace ratchet::cli::comparing
