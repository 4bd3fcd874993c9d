#include "parsers/text/scanner.hpp"
#include "test/parsers/reading.hpp"

#include <doctest/doctest.h>

#include <filesystem>
#include <fstream>
#include <random>

namespace ratchet::parser_tests {

TEST_CASE("Text: every line ending counts one line") {
    CHECK_EQ(outcome("h 1 0\r\nh 2 0\rc a\n\r\n\th ?"), "in:5:4: expected a literal or the closing 0, found '?'");
}

TEST_CASE("Text: pasted blanks and minus signs") {
    CHECK_EQ(outcome("\u22123\u00A0x \u2013 y\u202F>=\u200B\u22121;"), "opb | -3 x -1 y >= -1");
    CHECK_EQ(outcome("p\u00A0cnf\u00A01 1\n\u22121\u00A00"), "cnf | -1");
    CHECK_EQ(outcome("h\u00A0\u22121 0"), "wcnf | -1");
    CHECK_EQ(outcome("h 1\xA0-2 0\n\x1A"), "wcnf | 1 -2");
}

TEST_CASE("Text: columns count characters") {
    CHECK_EQ(outcome("\uFEFFé\u00A0≥ \u22121 ?"), "in:1:7: missing ';' after the constraint, found '?'");
}

TEST_CASE("Text: comments may hold bytes that are not UTF-8") {
    CHECK_EQ(outcome("* caf\xE9 \xFF\x85\x01\nx >= 1;"), "opb | 1 x >= 1");
    CHECK_EQ(outcome("c \xE9\nh 1 0"), "wcnf | 1");
    CHECK_EQ(outcome("x\xE9 >= 1;"), "in:1:2: expected a term or a relation such as '>=', found '\\xE9'");
}

TEST_CASE("Text: UTF-16 and UTF-32, with a mark or without") {
    for (const std::size_t unit_bytes : {2, 4}) {
        for (const bool big_endian : {false, true}) {
            const std::string text = "\u22122 \U0001D465 ≥ 1;";
            const std::string marked = widen("\uFEFF" + text, unit_bytes, big_endian);
            CHECK_EQ(outcome(marked), "opb | -2 \U0001D465 >= 1");
            CHECK_EQ(outcome(widen("*\n" + text, unit_bytes, big_endian)), "opb | -2 \U0001D465 >= 1");
            CHECK_EQ(outcome(marked.substr(0, marked.size() - 1)),
                     "in:1:9: the text is truncated in the middle of a character");
        }
    }
}

TEST_CASE("Text: surrogate pairs across the blocks of the decoder") {
    std::string comment = "\uFEFF* ";
    for (int i = 0; i < 10'000; ++i) {
        comment += "\U0001D465";
    }
    CHECK_EQ(outcome(widen(comment + '\0', 2, false)), "in:1:10003: this is binary data, not text: '\\x00'");
}

TEST_CASE("Text: binary data is refused") {
    using namespace std::string_view_literals;
    CHECK_EQ(outcome("\177ELF\2\1"), "in:1:1: this is binary data, not text: '\\x7FELF\\x02\\x01'");
    CHECK_EQ(outcome("h 1 0\n\0\0"sv), "in:2:1: this is binary data, not text: '\\x00\\x00'");
    CHECK_EQ(outcome("x >= 1; * a\0"sv), "in:1:12: this is binary data, not text: '\\x00'");
    CHECK_EQ(outcome("PK\3\4"), "in:1:1: this is a zip archive; extract the instance from it first");
}

TEST_CASE("Text: positions hold wherever a block ends") {
    const std::string tail = "\r\n\u221212\u00A0x345 ≥ 1 ?";
    for (const std::size_t edge : {Scanner::block_bytes - Scanner::lookahead, Scanner::block_bytes}) {
        for (std::size_t size = edge - tail.size(); size <= edge; ++size) {
            CHECK_EQ(outcome(std::string(size, '*') + tail, "in", Format::opb),
                     "in:2:13: missing ';' after the constraint, found '?'");
        }
    }
    CHECK_EQ(outcome(std::string(1'000'000, ' ') + "h ?", "in.wcnf"),
             "in.wcnf:1:1000003: expected a literal or the closing 0, found '?'");
}

TEST_CASE("Text: files, folders and paths that lead nowhere") {
    const std::filesystem::path folder = std::filesystem::temp_directory_path();
    const std::string path = folder / ("ratchet-" + std::to_string(std::random_device()()) + ".wcnf");
    std::ofstream(path) << "p cnf 1 1\n-1 0\n";
    CHECK_EQ(describe(read_problem_file(path, {}).problem), "wcnf | [1] -1");
    std::filesystem::remove(path);

    CHECK_THROWS_WITH_AS((void)read_problem_file(path, {}),
                         (path + ": cannot open the file: No such file or directory").c_str(), InputError);
    CHECK_THROWS_WITH_AS((void)read_problem_file(".", {}), ".:1:1: this is a folder, not a file", InputError);
}

} // namespace ratchet::parser_tests
