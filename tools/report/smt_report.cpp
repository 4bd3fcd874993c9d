#include "tools/report/smt_report.hpp"

#include "parsers/logic/smt_tokens.hpp"
#include "parsers/logic/term_text.hpp"

#include <fmt/core.h>

namespace ratchet::cli {

namespace {

/// A model that is not proved optimal is `unknown`, or a script would take it for the best.
bool is_unknown(const Standing& standing) {
    return standing.stopped_by || standing.status == Status::unknown;
}

std::string_view reason_unknown(std::optional<StopReason> reason) {
    if (!reason) {
        return "incomplete";
    }
    if (reason == StopReason::signal) {
        return "interrupted";
    }
    return reason == StopReason::time_limit ? "timeout" : "memout";
}

/// `standing` is null before the check-sat.
std::string smt_info(std::string_view keyword, const Standing* standing) {
    constexpr auto facts = std::to_array<std::pair<std::string_view, std::string_view>>({
        {":name", "\"Ratchet\""},
        {":version", "\"" RATCHET_VERSION "\""},
        {":authors", "\"The Ratchet authors\""},
        {":error-behavior", "immediate-exit"},
        {":assertion-stack-levels", "0"},
    });
    for (const auto& [known, value] : facts) {
        if (keyword == known) {
            return fmt::format("({} {})", keyword, value);
        }
    }
    if (keyword == ":reason-unknown") {
        return standing != nullptr && is_unknown(*standing)
                   ? fmt::format("({} {})", keyword, reason_unknown(standing->stopped_by))
                   : "(error \"no check-sat has answered unknown\")";
    }
    if (keyword != ":all-statistics" || standing == nullptr) {
        return "unsupported";
    }
    std::string text = fmt::format("(:seconds {:.3f}", standing->seconds);
    for (const Counter& counter : standing->progress.counters) {
        if (counter.value > 0) {
            text += fmt::format(" :{} {}", counter.name, counter.value);
        }
    }
    return text + ')';
}

} // namespace

void SmtReport::on_input(std::string_view path, const ReadResult& input, const Standing& standing) {
    is_smt_ = input.problem.format == Format::smt2;
    script_ = input.script;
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

void SmtReport::finish(const Standing& standing) {
    if (!is_smt_) {
        other_->finish(standing);
        return;
    }
    for (const SmtScript::Response& response : script_.responses) {
        respond(response, standing);
    }
    output_.flush();
}

void SmtReport::respond(const SmtScript::Response& response, const Standing& standing) {
    using Response = SmtScript::Response;
    if (response.kind == Response::fixed) {
        output_.write(response.text);
    } else if (response.kind == Response::verdict) {
        output_.write(is_unknown(standing) ? "unknown\n" : (standing.best ? "sat\n" : "unsat\n"));
        has_given_verdict_ = true;
    } else if (response.kind == Response::info) {
        output_.write(smt_info(response.text, has_given_verdict_ ? &standing : nullptr) + '\n');
    } else if (!standing.best) {
        output_.write("(error \"there is no model\")\n");
    } else if (response.kind == Response::model) {
        write_model(standing);
    } else if (response.kind == Response::values) {
        write_values(response, standing);
    } else {
        write_objectives(standing);
    }
}

void SmtReport::write_values(const SmtScript::Response& response, const Standing& standing) {
    if (values_.empty()) {
        values_ = smt_values(*standing.problem, standing.best->values, script_.terms);
    }
    for (std::size_t place = 0; place < response.texts.size(); ++place) {
        output_.write(fmt::format("{}({} {})", place == 0 ? "(" : "\n ", response.texts[place],
                                  values_[response.first_term + place]));
    }
    output_.write(")\n");
}

void SmtReport::write_model(const Standing& standing) {
    output_.write("(\n");
    for_each_definition(*standing.problem, standing.best->values,
                        [&](const std::string& definition) { output_.write("  " + definition + '\n'); });
    output_.write(")\n");
}

void SmtReport::write_objectives(const Standing& standing) {
    output_.write("(objectives\n");
    if (const auto& name = script_.objective) {
        const std::string cost = standing.best->cost.to_string();
        const std::string range =
            fmt::format("(interval {} {})", standing.progress.bound.value_or(0).to_string(), cost);
        output_.write(
            fmt::format(" ({} {})\n", name->empty() ? "" : smt_spelling(*name), standing.stopped_by ? range : cost));
    }
    output_.write(")\n");
}

} // namespace ratchet::cli
