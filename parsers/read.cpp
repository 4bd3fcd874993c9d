#include "parsers/read.hpp"

#include "core/model/term_graph.hpp"
#include "parsers/dimacs.hpp"
#include "parsers/format_detection.hpp"
#include "parsers/logic/formula_reader.hpp"
#include "parsers/logic/smt_reader.hpp"
#include "parsers/mip/lp_reader.hpp"
#include "parsers/mip/mps_reader.hpp"
#include "parsers/opb.hpp"

namespace ratchet {

namespace {

ReadResult read_logic(Scanner& scanner, Format format, Scope scope) {
    const auto require = [&](Scope needed, std::string_view message) {
        if (scope < needed) {
            scanner.fail_at({}, message);
        }
    };
    if (format == Format::smt2) {
        require(Scope::everything, "this is SMT-LIB, which only `ratchet solve` reads");
        return read_smt(scanner);
    }
    require(
        Scope::boolean,
        "this is a formula, which neither the library nor `ratchet explain` reads; `ratchet convert` can make it CNF");
    ReadResult result = read_formula(scanner);
    if (result.problem.graph->has_terms()) {
        require(Scope::everything, "this formula has equations, which only `ratchet solve` reads");
    }
    return result;
}

ReadResult read_source(std::unique_ptr<ByteSource> source, std::string_view name, std::optional<Format> asked,
                       Scope scope) {
    Scanner scanner(std::move(source), name);
    scanner.skip_space();
    const std::optional<Format> named = asked ? asked : format_of_name(name);
    const Format format = asked ? *asked : detect_format(scanner.ahead(), named);
    if (format == Format::formula || format == Format::smt2) {
        return read_logic(scanner, format, scope);
    }
    if (is_program(format)) {
        return format == Format::lp ? read_lp(scanner) : read_mps(scanner);
    }
    if (format == Format::opb || format == Format::wbo) {
        return read_opb(scanner, format);
    }
    return read_dimacs(scanner, {.weighted_without_header = format == Format::wcnf,
                                 .cnf_is_soft = named == Format::wcnf,
                                 .cnf_only = asked == Format::cnf});
}

} // namespace

ReadResult read_problem_file(const std::string& path, std::optional<Format> format, Scope scope,
                             const Heartbeat& heartbeat) {
    return read_source(open_file(path, heartbeat), display_name(path), format, scope);
}

ReadResult read_problem(std::string_view bytes, std::string_view name, std::optional<Format> format, Scope scope) {
    return read_source(open_bytes(bytes), name, format, scope);
}

} // namespace ratchet
