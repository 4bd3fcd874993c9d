#include "api/library/session.hpp"
#include "tools/commands/commands.hpp"
#include "tools/commands/enumerate.hpp"
#include "tools/options/encoding_options.hpp"
#include "tools/options/solver_options.hpp"
#include "tools/process/watchdog.hpp"
#include "tools/report/competition_report.hpp"
#include "tools/report/json_report.hpp"
#include "tools/report/scoreboard.hpp"

#include <memory>
#include <new>
#include <stdexcept>
#include <utility>

namespace ratchet::cli {

namespace {

constexpr const char* introduction = R"(Usage: ratchet [solve] FILE [options]

Decides or optimises an OPB, WBO, WCNF or CNF file, compressed or not. '-' is standard input.
Exits with 30 (optimum), 20 (unsatisfiable), 10 (satisfiable), 0 (unknown) or 1 (error).

)";

struct Request {
    std::string path;
    std::optional<Format> format;
    std::optional<std::string> proof;
    Options options;
    Limits limits;
    bool json = false;
    bool quiet = false;
    bool verbose = false;
};

std::optional<Request> parse_request(Arguments arguments, const Options& defaults) {
    Request request;
    request.options = defaults;
    ArgumentParser parser("solve", introduction + describe_commands());
    parser.operand("FILE", request.path);
    add_mode_option(parser, request.options.mode);
    add_bound_encoding_option(parser, request.options.bound_encoding);
    add_lp_option(parser, request.options.lp);
    add_search_options(parser, request.options.search);
    add_limit_options(parser, request.limits);
    add_format_option(parser, request.format);
    parser.text("proof", "FILE", "Write a VeriPB 3.0 proof, or a DRAT proof if FILE ends in .drat",
                [&](std::string path) { request.proof = std::move(path); });
    parser.flag("json", "Print one JSON object in place of the competition lines", request.json);
    parser.flag("quiet", "Print no comments", request.quiet);
    parser.flag("verbose", "Also print reading time, memory, zero counters and every table row", request.verbose);
    if (!parser.parse(arguments)) {
        return std::nullopt;
    }
    if (request.quiet && request.verbose) {
        parser.refuse("--quiet and --verbose exclude each other");
    }
    const Mode mode = request.options.mode;
    if (request.options.bound_encoding && mode != Mode::automatic && mode != Mode::black_box) {
        parser.refuse("--bound-encoding is for black-box only");
    }
    return request;
}

std::unique_ptr<Report> make_report(const Request& request, Output& output) {
    if (request.json) {
        return std::make_unique<JsonReport>(output);
    }
    if (request.quiet) {
        return std::make_unique<CompetitionReport>(output, Verbosity::quiet);
    }
    return std::make_unique<CompetitionReport>(output, request.verbose ? Verbosity::verbose : Verbosity::normal);
}

} // namespace

ExitCode solve(Arguments arguments) {
    return solve_from(Options(), arguments);
}

ExitCode solve_from(const Options& defaults, Arguments arguments) {
    const std::optional<Request> request = parse_request(arguments, defaults);
    if (!request) {
        return ExitCode::success;
    }
    Output output;
    const std::unique_ptr<Report> report = make_report(*request, output);
    Solver solver(Settings{.incremental = false});
    Session& session = session_of(solver);
    session.options = request->options;
    ReadResult& input = session.ledger.input();
    const auto proof = request->proof ? std::make_unique<ProofFile>(*request->proof, request->path) : nullptr;
    Scoreboard scoreboard(*report, proof.get());
    SolutionList list(output, SolutionList::style_for(request->json, request->quiet));
    std::atomic<bool> counting = false;
    const Watchdog watchdog(request->limits, [&](StopReason reason) {
        // Whichever thread sets the flag first decides which kind of answer is given.
        return counting.exchange(true) ? list.conclude(reason) : scoreboard.conclude_early(reason);
    });
    try {
        solver.load(request->path, std::string(request->format ? name_of(*request->format) : ""));
        if (request->proof && input.problem.counting) {
            throw UsageError("the file asks for its solutions to be counted, and --proof cannot prove a count");
        }
        if (const auto& asked = input.problem.counting; asked && !counting.exchange(true)) {
            const EnumerationRequest wanted{
                .projection = asked->projection, .limit = {}, .list_models = asked->list_models};
            list_solutions(input, request->options, wanted, list, watchdog);
        }
        if (request->proof) {
            const std::string check_command = proof->begin(input);
            if (request->options.bound_encoding) {
                input.notes.emplace_back("under --proof the bound is stated natively");
            }
            input.notes.push_back("check the proof with: " + check_command);
        }
        scoreboard.on_input(request->path, input);
        session.host.emplace(Session::Host{
            scoreboard, watchdog.stop_flag(), proof ? &proof->certificate() : nullptr,
            [&](RunResult result) { exit_now(scoreboard.conclude(std::move(result), watchdog.reason())); }});
        solver.solve();
        throw std::logic_error("the run ended without concluding");
    } catch (const std::bad_alloc&) {
        exit_now(scoreboard.conclude_early(StopReason::out_of_memory));
    }
}

} // namespace ratchet::cli
