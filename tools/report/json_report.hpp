#pragma once

#include "tools/process/output.hpp"
#include "tools/report/report.hpp"

#include <string>
#include <string_view>

namespace ratchet::cli {

/// One JSON object on one line, at the end. It is written as text because JSON libraries hold
/// neither integers beyond 64 bits nor, cheaply, a model of millions of variables.
class JsonReport : public Report {
public:
    explicit JsonReport(Output& output) : output_(output) {}

    void on_input(std::string_view path, const ReadResult& input, const Standing& standing) override;
    void finish(const Standing& standing) override;

private:
    void write_statistics(const Standing& standing);
    void write_named_model(const Problem& problem, const Assignment& values);
    void write_numbered_model(const Problem& problem, const Assignment& values);

    Output& output_;
    /// JSON strings, separated by commas.
    std::string notes_;
};

} // namespace ratchet::cli
