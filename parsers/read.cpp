#include "parsers/read.hpp"

#include "parsers/dimacs.hpp"
#include "parsers/format_detection.hpp"
#include "parsers/opb.hpp"

namespace ratchet {

namespace {

ReadResult read_source(std::unique_ptr<ByteSource> source, std::string_view name, std::optional<Format> asked) {
    Scanner scanner(std::move(source), name);
    scanner.skip_space();
    const std::optional<Format> named = asked ? asked : format_of_name(name);
    const Format format = asked ? *asked : detect_format(scanner.ahead(), named);
    if (format == Format::opb || format == Format::wbo) {
        return read_opb(scanner, format);
    }
    return read_dimacs(scanner, {.weighted_without_header = format == Format::wcnf,
                                 .cnf_is_soft = named == Format::wcnf,
                                 .cnf_only = asked == Format::cnf});
}

} // namespace

ReadResult read_problem_file(const std::string& path, std::optional<Format> format) {
    return read_source(open_file(path), display_name(path), format);
}

ReadResult read_problem(std::string_view bytes, std::string_view name, std::optional<Format> format) {
    return read_source(open_bytes(bytes), name, format);
}

} // namespace ratchet
