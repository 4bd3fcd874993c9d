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

std::string real_field(const std::optional<double>& value) {
    return value ? fmt::format("{:.6f}", *value) : "";
}

} // namespace

std::string csv_report(const Comparison& comparison) {
    std::string text = "instance,family,solver,seed,result,solved,cost,seconds,par2,seconds_to_best,seconds_to_prove,"
                       "solutions,conflicts,peak_megabytes,remark,cpu_seconds,anytime,primal_integral,log\r\n";
    for (const InstanceRuns& instance : comparison.instances) {
        for (const JudgedRun& run : instance.runs) {
            const Record& record = run.record;
            text += fmt::format(
                "{},{},{},{},{},{:d},{},{:.6f},{:.6f},{},{},{},{},{},{},{},{},{},{}\r\n", text_field(record.instance),
                text_field(instance.family), text_field(record.solver), record.seed, run.result(), run.solved,
                record.cost ? record.cost->to_string() : "", record.seconds, run.par2(),
                real_field(record.seconds_to_best), real_field(record.seconds_to_prove), record.solutions,
                record.conflicts ? std::to_string(*record.conflicts) : "", show_megabytes(record.peak_bytes),
                text_field(run.remark()), real_field(record.cpu_seconds), real_field(run.anytime),
                real_field(run.primal_integral), text_field(record.log));
        }
    }
    return text;
}

} // namespace ratchet::cli::comparing
