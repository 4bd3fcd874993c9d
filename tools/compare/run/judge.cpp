#include "tools/compare/run/judge.hpp"

#include "parsers/answer.hpp"
#include "parsers/output/escape.hpp"
#include "parsers/read.hpp"
#include "tools/process/resources.hpp"
#include "tools/report/judgement.hpp"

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

/// A record has room for one fault, and no list of broken constraints to refer to.
std::string main_fault(const Judgement& judgement) {
    const Judgement::Fault& fault = judgement.has_solution ? judgement.faults.back() : judgement.faults.front();
    if (fault.kind == Judgement::Fault::hard_constraint) {
        const auto breach = std::find_if(judgement.breaches.begin(), judgement.breaches.end(),
                                         [](const Judgement::Breach& candidate) { return !candidate.weight; });
        return fmt::format("the model breaks the hard constraint on line {}{}", breach->line,
                           breach->label.empty() ? "" : ", " + printable(breach->label));
    }
    return fault.kind == Judgement::Fault::top ? "the model's cost is not below the top" : fault.text;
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

std::string last_words_of(const Execution& execution) {
    const std::string errors = execution.errors.last_words();
    const std::string output = execution.output.last_words();
    return errors.empty() || output.empty() ? errors + output : errors + "; on standard output: " + output;
}

} // namespace

Problem read_checkable_problem(const std::string& path, const Heartbeat& heartbeat) {
    Problem problem = read_problem_file(path, std::nullopt, Scope::boolean, heartbeat).problem;
    if (problem.counting) {
        throw InputError(path + ": the file asks for its solutions to be counted, and a count cannot be checked");
    }
    return problem;
}

void judge_answer(const Problem& problem, const Execution& execution, Record& record) {
    const Transcript& transcript = execution.transcript;
    Answer answer;
    answer.status = read_lines(problem, transcript.status_line, "s line", record.fault).status;
    answer.cost = read_lines(problem, transcript.cost_line, "o line", record.fault).cost;
    std::string fault;
    answer.model = read_lines(problem, transcript.model_lines, "model", fault).model;
    if (transcript.model_too_long) {
        fault = fmt::format("the model is longer than {} MB", Transcript::longest_model / megabyte);
    }
    const bool next_model_was_due = execution.cut_off && transcript.cost_follows_model;
    if (next_model_was_due || !problem.optimises()) {
        answer.cost.reset();
    }

    const Judgement judgement = judge(problem, answer);
    if (fault.empty() && !judgement.faults.empty()) {
        fault = main_fault(judgement);
    }
    record.goal = goal_of(problem);
    record.status = answer.status.value_or(Claim::unknown);
    record.valid_model = judgement.has_solution;
    record.cost = judgement.has_solution ? judgement.cost : std::nullopt;
    // A solver that is killed while it prints has failed, but has not lied.
    if (!fault.empty() && !answer.model && execution.cut_off) {
        record.status = Claim::unknown;
    } else if (!fault.empty()) {
        record.fault = fault;
    }
}

void take_measurements(const Execution& execution, bool is_peer, Record& record) {
    const Transcript& transcript = execution.transcript;
    record.ending = execution.ending;
    const std::string last_words = last_words_of(execution);
    if (execution.ending == Ending::crashed) {
        record.detail = execution.exit + (last_words.empty() ? "" : ": " + last_words);
    } else if (execution.ending == Ending::finished && record.status == Claim::unknown) {
        record.detail = last_words;
    }
    record.seconds = execution.seconds;
    record.cpu_seconds = execution.cpu_seconds;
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
