#include "tools/commands/solve_request.hpp"

#include "tools/commands/commands.hpp"
#include "tools/options/encoding_options.hpp"
#include "tools/options/solver_options.hpp"

namespace ratchet::cli {

namespace {

constexpr const char* introduction = R"(Usage: ratchet [solve] FILE [options]

Decides or optimises an OPB, WBO, WCNF or CNF file, compressed or not. '-' is standard input.
Exits with 30 (optimum), 20 (unsatisfiable), 10 (satisfiable), 0 (unknown) or 1 (error).

)";

} // namespace

std::optional<SolveRequest> parse_solve_request(Arguments arguments, const Options& defaults) {
    SolveRequest request;
    request.options = defaults;
    ArgumentParser parser("solve", introduction + describe_commands());
    parser.operand("FILE", request.path);
    add_mode_option(parser, request.options.mode);
    add_bound_encoding_option(parser, request.options.bound_encoding);
    add_lp_option(parser, request.options.lp);
    add_search_options(parser, request.options.search);
    add_threads_option(parser, request.options.threads);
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

} // namespace ratchet::cli
