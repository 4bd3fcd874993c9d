#include "core/model/pricing.hpp"
#include "parsers/answer.hpp"
#include "parsers/read.hpp"
#include "tools/commands/commands.hpp"
#include "tools/options/solver_options.hpp"
#include "tools/process/escape.hpp"
#include "tools/process/output.hpp"
#include "tools/report/summary.hpp"

#include <fmt/core.h>

namespace ratchet::cli {

namespace {

constexpr const char* check_usage = R"(Usage: ratchet check FILE OUTPUT [options]

Prices the model in OUTPUT, any solver's competition lines, and names the constraints of FILE that
it breaks. Either may be '-', standard input. Claims of optimality and refutations are not checked.
Exits with 0 (valid), 2 (wrong), 3 (no model to check) or 1 (error).
)";

struct Tally {
    std::size_t broken_hard = 0;
    Integer cost;
};

template <class Constraint>
void list_broken(const Problem& problem, const std::vector<Constraint>& constraints, const Assignment& model,
                 std::string_view file, Output& output, Tally& tally) {
    for (const Constraint& constraint : constraints) {
        if (holds(problem, constraint, model)) {
            continue;
        }
        if (constraint.soft) {
            tally.cost += constraint.weight;
            output.write(fmt::format("{}:{}: soft constraint broken, weight {}\n", file, constraint.line,
                                     constraint.weight.to_string()));
        } else {
            ++tally.broken_hard;
            output.write(fmt::format("{}:{}: hard constraint broken\n", file, constraint.line));
        }
    }
}

std::vector<std::string> find_faults(const Problem& problem, const Answer& answer, const Tally& tally) {
    std::vector<std::string> faults;
    if (tally.broken_hard > 0) {
        faults.push_back("the model breaks " + count_of(tally.broken_hard, "hard constraint"));
    }
    if (problem.top && tally.cost >= *problem.top) {
        faults.push_back("the cost is not below the top, " + problem.top->to_string());
    }
    if (answer.cost && *answer.cost != tally.cost) {
        faults.push_back(fmt::format("the last o line says {}, but the model costs {}", answer.cost->to_string(),
                                     tally.cost.to_string()));
    }
    if (answer.status == Answer::Status::unsatisfiable) {
        faults.emplace_back("the s line says unsatisfiable, but there is a model");
    }
    return faults;
}

ExitCode judge_model(const Problem& problem, const Answer& answer, std::string_view file, Output& output) {
    const Assignment& model = *answer.model;
    Tally tally;
    if (problem.objective) {
        tally.cost = value_of(problem, problem.objective->terms, model);
    }
    list_broken(problem, problem.clauses, model, file, output, tally);
    list_broken(problem, problem.rows, model, file, output, tally);
    list_broken(problem, problem.assertions, model, file, output, tally);
    if (problem.optimises()) {
        output.write(fmt::format("cost {}\n", tally.cost.to_string()));
    }

    const std::vector<std::string> faults = find_faults(problem, answer, tally);
    for (const std::string& fault : faults) {
        output.write(fmt::format("wrong: {}\n", fault));
    }
    if (!faults.empty()) {
        return ExitCode::wrong_answer;
    }
    const bool claims_optimum = answer.status == Answer::Status::optimal && problem.optimises();
    output.write(claims_optimum ? "valid: the model is a solution; its optimality is not checked\n"
                                : "valid: the model is a solution\n");
    return ExitCode::success;
}

ExitCode judge_without_model(const Answer& answer, Output& output) {
    if (answer.status == Answer::Status::optimal || answer.status == Answer::Status::satisfiable) {
        output.write("wrong: the s line claims a solution, but there is no model\n");
        return ExitCode::wrong_answer;
    }
    output.write(answer.status == Answer::Status::unsatisfiable ? "unchecked: a refutation has no model to check\n"
                                                                : "unchecked: there is no model\n");
    return ExitCode::nothing_to_check;
}

} // namespace

ExitCode check(Arguments arguments) {
    std::string problem_path;
    std::string answer_path;
    std::optional<Format> format;
    ArgumentParser parser("check", check_usage);
    parser.operand("FILE", problem_path);
    parser.operand("OUTPUT", answer_path);
    add_format_option(parser, format);
    if (!parser.parse(arguments)) {
        return ExitCode::success;
    }
    if (problem_path == "-" && answer_path == "-") {
        parser.refuse("FILE and OUTPUT cannot both be standard input");
    }

    const ReadResult input = read_problem_file(problem_path, format);
    const Answer answer = read_answer_file(input.problem, answer_path);
    Output output;
    for (const std::string& note : input.notes) {
        output.write(fmt::format("note: {}\n", printable(note)));
    }
    const ExitCode code = answer.model ? judge_model(input.problem, answer, printable(problem_path), output)
                                       : judge_without_model(answer, output);
    output.flush();
    return code;
}

} // namespace ratchet::cli
