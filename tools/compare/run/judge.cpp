#include "tools/compare/run/judge.hpp"

#include "core/model/pricing.hpp"
#include "parsers/answer.hpp"
#include "tools/process/escape.hpp"
#include "tools/process/resources.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>

namespace ratchet::cli::comparing {

namespace {

Goal goal_of(const Problem& problem) {
    if (!problem.optimises()) {
        return Goal::decide;
    }
    return problem.maximises() ? Goal::maximise : Goal::minimise;
}

std::string explain_rejection(const Problem& problem, const Assignment& model) {
    const auto first_broken = [&](const auto& constraints) {
        const auto broken = std::find_if(constraints.begin(), constraints.end(), [&](const auto& constraint) {
            return !constraint.soft && !holds(problem, constraint, model);
        });
        return broken == constraints.end() ? std::nullopt : std::optional(broken->line);
    };
    for (const auto line :
         {first_broken(problem.clauses), first_broken(problem.rows), first_broken(problem.assertions)}) {
        if (line) {
            return fmt::format("the model breaks the hard constraint on line {}", *line);
        }
    }
    return "the model's cost is not below the top";
}

/// Reads some of the kept lines, or leaves in `fault` why it cannot.
Answer read_lines(const Problem& problem, const std::string& lines, std::string_view what, std::string& fault) {
    try {
        return read_answer(problem, lines, "output");
    } catch (const InputError& error) {
        // The position would count only the kept lines.
        const std::string_view message = error.what();
        fault = fmt::format("the {} cannot be read: {}", what, printable(message.substr(message.find(": ") + 2)));
        return {};
    }
}

} // namespace

void judge_answer(const Problem& problem, const Execution& execution, Record& record) {
    const Transcript& transcript = execution.transcript;
    record.goal = goal_of(problem);
    record.status = read_lines(problem, transcript.status_line, "s line", record.fault).status.value_or(Claim::unknown);
    const std::optional<Integer> stated_cost = read_lines(problem, transcript.cost_line, "o line", record.fault).cost;
    std::string model_fault;
    const std::optional<Assignment> model = read_lines(problem, transcript.model_lines, "model", model_fault).model;

    if (!model) {
        if (transcript.model_too_long) {
            model_fault = fmt::format("the model is longer than {} MB", Transcript::longest_model / megabyte);
        } else if (model_fault.empty() && (record.status == Claim::optimal || record.status == Claim::satisfiable)) {
            model_fault = "the s line claims a solution, but there is no model";
        }
        // A solver that is killed while it prints has failed, but has not lied.
        if (!model_fault.empty() && execution.cut_off) {
            record.status = Claim::unknown;
        } else if (!model_fault.empty()) {
            record.fault = model_fault;
        }
        return;
    }

    const std::optional<Integer> cost = price(problem, *model);
    if (!cost) {
        record.fault = explain_rejection(problem, *model);
        return;
    }
    record.valid_model = true;
    if (problem.optimises()) {
        record.cost = cost;
    }
    const bool next_model_was_due = execution.cut_off && transcript.cost_follows_model;
    if (record.status == Claim::unsatisfiable) {
        record.fault = "the s line says unsatisfiable, but there is a model";
    } else if (record.cost && stated_cost && *stated_cost != *cost && !next_model_was_due) {
        record.fault =
            fmt::format("the last o line says {}, but the model costs {}", stated_cost->to_string(), cost->to_string());
    }
}

void take_measurements(const Execution& execution, bool is_peer, Record& record) {
    const Transcript& transcript = execution.transcript;
    record.ending = execution.ending;
    if (execution.ending == Ending::crashed) {
        record.detail = execution.exit + (execution.last_words.empty() ? "" : ": " + execution.last_words);
    } else if (execution.ending == Ending::finished && record.status == Claim::unknown) {
        record.detail = execution.last_words;
    }
    record.seconds = execution.seconds;
    record.peak_bytes = execution.peak_bytes;
    record.conflicts = transcript.stated.conflicts;
    record.trace = transcript.trace;
    record.solutions = std::max<std::uint64_t>(transcript.improvements, record.valid_model ? 1 : 0);

    if (!transcript.trace.empty()) {
        record.seconds_to_best = transcript.trace.back().seconds;
        if (record.status == Claim::optimal) {
            const double proof = std::max(0.0, transcript.seconds_to_status - *record.seconds_to_best);
            record.seconds_to_prove = std::round(proof * 1e6) / 1e6;
        }
    } else if (record.valid_model) {
        record.seconds_to_best = transcript.status_line.empty() ? execution.seconds : transcript.seconds_to_status;
    }
    if (!is_peer && transcript.stated.seconds_to_best) {
        record.seconds_to_best = transcript.stated.seconds_to_best;
        record.seconds_to_prove = transcript.stated.seconds_to_prove;
        record.solutions = transcript.stated.solutions.value_or(record.solutions);
    }
}

} // namespace ratchet::cli::comparing
