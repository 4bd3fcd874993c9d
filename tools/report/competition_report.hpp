#pragma once

#include "tools/process/output.hpp"
#include "tools/report/progress_table.hpp"
#include "tools/report/report.hpp"

#include <optional>
#include <string_view>

namespace ratchet::cli {

enum class Verbosity { quiet, normal, verbose };

/// The `c`, `o`, `s` and `v` lines of the PB, MaxSAT and SAT competitions.
class CompetitionReport : public Report {
public:
    CompetitionReport(Output& output, Verbosity verbosity) : output_(output), verbosity_(verbosity), table_(output) {}

    void on_input(std::string_view path, const ReadResult& input, const Standing& standing) override;
    void on_solution(const Standing& standing) override;
    void on_progress(const Standing& standing) override;
    void finish(const Standing& standing) override;

private:
    /// Writes an `o` line, unless the last one has this cost.
    void announce_cost(const Standing& standing);
    void write_statistics(const Standing& standing);

    Output& output_;
    Verbosity verbosity_;
    ProgressTable table_;
    std::optional<Decimal> announced_cost_;
};

} // namespace ratchet::cli
