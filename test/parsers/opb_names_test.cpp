#include "parsers/text/scanner.hpp"
#include "test/parsers/reading.hpp"

#include <doctest/doctest.h>

namespace ratchet::parser_tests {

namespace {

/// The variables of `text`, or the message that refuses it.
std::string names_in(const std::string& text) {
    try {
        const Problem problem = read_problem(text, "in", Format::opb).problem;
        std::string names;
        for (const std::string& name : problem.names) {
            names += (names.empty() ? "" : " ") + name;
        }
        return names;
    } catch (const InputError& error) {
        return error.what();
    }
}

} // namespace

TEST_CASE("OPB: VeriPB's names") {
    CHECK_EQ(names_in("1 x{1} 1 y^2 1 _b[3] 1 a-b >= 1 ;"), "x{1} y^2 _b[3] a-b");
    CHECK_EQ(names_in("x[i-1]-y{-2} >= 0; x[i-1] + y{-2} >= 1;"), "x[i-1] y{-2}");
}

TEST_CASE("OPB: a hyphen is part of a name where the file shows it") {
    CHECK_EQ(names_in("min: 3 ann-mon 2 ann-tue ;\n1 ~ann-tue >= 1 ;"), "ann-mon ann-tue");
    CHECK_EQ(names_in("ann-mon + ann-tue >= 1;"), "ann-mon ann-tue");
    CHECK_EQ(names_in("+1 ann +1 ann-mon >= 1;"), "ann ann-mon");
    CHECK_EQ(names_in("1 a--b >= 1;"), "a--b");
    CHECK_EQ(names_in("1 x1 >= 0; 1 x1-1 1 x1-2 >= 1;"), "x1 x1-1 x1-2");
    CHECK_EQ(names_in("+1 x1-1 +1 x1-2 >= 1;"), "x1-1 x1-2");
    CHECK_EQ(names_in("a-b ==> a + b >= 1;"), "a-b a b");
    CHECK_EQ(names_in("project: a-b; a-b >= 1;"), "a-b");
    CHECK_EQ(names_in("* a+b-c\n@a-1 1 a-b >= 1; * a + b\nb: 1 \"a\" >= 0;"), "a-b \"a\"");
    CHECK_EQ(notes_on("\n1 a-b 1 c-d >= 1;"),
             "line 2: the hyphen in 'a-b' is read as part of the name, and so is each like it\n");
}

TEST_CASE("OPB: a hyphen is a minus where the file shows it") {
    CHECK_EQ(outcome("x1+x2-x3 >= 1;"), "opb | 1 x1 1 x2 -1 x3 >= 1");
    CHECK_EQ(outcome("3x1-2x2 >= 0; x2-x1 >= 0;"), "opb | 3 x1 -2 x2 >= 0 | 1 x2 -1 x1 >= 0");
    CHECK_EQ(outcome("-1 a-1 b-1 c >= -1;"), "opb | -1 a -1 b -1 c >= -1");
    CHECK_EQ(outcome("min: a + b; 2 a-b >= 1; a-1 >= 0;"), "opb | min 1 a 1 b | 2 a -1 b >= 1 | 1 a -1 >= 0");
    CHECK_EQ(outcome("1 a-1.5 b >= 0;"), "opb | 1 a -1.5 b >= 0");
    CHECK_EQ(outcome("a- b-~c >= 0;"), "opb | 1 a -1 b -1 ~c >= 0");
    CHECK_EQ(notes_on("x1+x2-x3 >= 1;"), "");
    CHECK_EQ(notes_on("a+b-c >= 1;"), "line 1: the hyphen in 'b-c' is read as a minus, and so is each like it\n");
}

TEST_CASE("OPB: a hyphen that could be either is refused with both readings") {
    CHECK_EQ(outcome("a-b >= 0;"), "in:1:1: 'a-b' may be one name or a difference, and the file does not show which; "
                                   "write '\"a-b\"' for the name or 'a - b' for the difference");
    for (const char* text : {"2 a-b >= 1;", "1 a-b >= 1; 1 a 1 b >= 1;", "min: a + b; a-c >= 0;",
                             "ann-mon+ann-tue >= 1;", "+1 day-1 day-2 >= 1;", "+1 x1-x2 +1 x3 >= 1;"}) {
        INFO(std::string(text));
        CHECK(names_in(text).find("may be one name or a difference") != std::string::npos);
    }
}

TEST_CASE("OPB: a first hyphen is judged however late it comes") {
    std::string comments;
    while (comments.size() < Scanner::block_bytes) {
        comments += "* a+b-c, and so on and so on and so on and so on\n";
    }
    CHECK_EQ(names_in("1 c >= 0;\n" + comments + "1 a-b >= 1;"), "c a-b");
    CHECK_EQ(names_in("a + b >= 0;\n" + comments + "a-b >= 1;"), "a b");
}

} // namespace ratchet::parser_tests
