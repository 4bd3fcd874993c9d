#include "api/problem_file.hpp"

#include "parsers/constraint_text.hpp"
#include "parsers/format_detection.hpp"
#include "parsers/output/escape.hpp"
#include "parsers/output/replacement_file.hpp"

#include <fmt/core.h>

namespace ratchet {

namespace {

/// Variables keep their numbers, so it means the same.
std::string projection_comment(const std::vector<std::uint32_t>& numbers) {
    std::string comment = "p show ";
    for (const std::uint32_t number : numbers) {
        comment += fmt::format("{} ", number);
    }
    return comment + '0';
}

} // namespace

std::optional<Format> format_to_write(std::string_view path) {
    const std::size_t dot = path.rfind('.');
    const auto format = dot == std::string_view::npos ? std::nullopt : format_of_name(path.substr(dot));
    return format == Format::formula || format == Format::smt2 ? std::nullopt : format;
}

std::vector<std::string> remarks_on(const Problem& source, const Conversion& conversion) {
    std::vector<std::string> remarks;
    std::string original = "cost";
    if (conversion.negated) {
        original = (-conversion.offset).to_string() + " - cost";
    } else if (conversion.offset != 0) {
        original += (conversion.offset < 0 ? " - " : " + ") + abs(conversion.offset).to_string();
    }
    if (source.cost_places > conversion.problem.cost_places) {
        original = fmt::format("{} / {}", original == "cost" ? original : '(' + original + ')',
                               power_of_ten(source.cost_places).to_string());
    }
    if (original != "cost") {
        remarks.push_back(fmt::format("original {} = {}", conversion.negated ? "maximum" : "cost", original));
    }
    if (conversion.adder_fallbacks > 0) {
        remarks.push_back(fmt::format("adders state {} constraint{} too large for the chosen encoding",
                                      conversion.adder_fallbacks, conversion.adder_fallbacks == 1 ? "" : "s"));
    }
    if (conversion.stated_range) {
        remarks.push_back(
            fmt::format("integers without a bound go only {} beyond 0 or their other bound, so solutions may be lost",
                        conversion.stated_range->to_string()));
    }
    if (source.counting) {
        remarks.emplace_back("the counting statements are left out");
    }
    if (source.shown_numbers && !conversion.problem.is_numbered()) {
        remarks.emplace_back("the projection is left out");
    }
    return remarks;
}

void write_problem_file(const std::string& path, const Problem& source, const Conversion& conversion,
                        WcnfDialect dialect) {
    const Problem& problem = conversion.problem;
    std::vector<std::string> comments = remarks_on(source, conversion);
    std::ranges::transform(conversion.legend, std::back_inserter(comments), printable);
    if (source.shown_numbers && problem.is_numbered()) {
        comments.push_back(projection_comment(*source.shown_numbers));
    }
    ReplacementFile file(path);
    const auto sink = [&](std::string_view text) { file.write(text); };
    if (conversion.is_as_stated && !is_program(problem.format)) {
        write_as_stated(problem, comments, sink);
    } else {
        write_problem(problem, dialect, comments, sink);
    }
    file.commit();
}

} // namespace ratchet
