#include "tools/report/smt_report.hpp"

#include "parsers/logic/smt_tokens.hpp"
#include "parsers/logic/term_text.hpp"

#include <fmt/core.h>

namespace ratchet::cli {

void SmtReport::on_input(std::string_view path, const ReadResult& input, const Standing& standing) {
    is_smt_ = input.problem.format == Format::smt2;
    questions_ = input.questions;
    if (!is_smt_) {
        other_->on_input(path, input, standing);
    }
}

void SmtReport::on_solution(const Standing& standing) {
    if (!is_smt_) {
        other_->on_solution(standing);
    }
}

void SmtReport::on_progress(const Standing& standing) {
    if (!is_smt_) {
        other_->on_progress(standing);
    }
}

/// A model that is not proved optimal is `unknown`, or a script would take it for the best.
void SmtReport::finish(const Standing& standing) {
    if (!is_smt_) {
        other_->finish(standing);
        return;
    }
    const bool is_open = standing.stopped_by || standing.status == Status::unknown;
    output_.write(is_open ? "unknown\n" : (standing.best ? "sat\n" : "unsat\n"));
    for (const SmtQuestions::Question question : questions_.list) {
        if (!standing.best) {
            output_.write("(error \"there is no model\")\n");
        } else if (question == SmtQuestions::model) {
            write_model(standing);
        } else {
            write_objectives(standing);
        }
    }
    output_.flush();
}

void SmtReport::write_model(const Standing& standing) {
    output_.write("(\n");
    for_each_definition(*standing.problem, standing.best->values,
                        [&](const std::string& definition) { output_.write("  " + definition + '\n'); });
    output_.write(")\n");
}

void SmtReport::write_objectives(const Standing& standing) {
    output_.write("(objectives\n");
    if (const auto& name = questions_.objective) {
        const std::string cost = standing.best->cost.to_string();
        const std::string range =
            fmt::format("(interval {} {})", standing.progress.bound.value_or(0).to_string(), cost);
        output_.write(
            fmt::format(" ({} {})\n", name->empty() ? "" : smt_spelling(*name), standing.stopped_by ? range : cost));
    }
    output_.write(")\n");
}

} // namespace ratchet::cli
