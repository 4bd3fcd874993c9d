#include "test/parsers/reading.hpp"

#include <doctest/doctest.h>

namespace ratchet::parser_tests {

TEST_CASE("Format: the content outranks the extension") {
    CHECK_EQ(outcome("x >= 1;", "a.cnf"), "opb | 1 x >= 1");
    CHECK_EQ(outcome("[1] x >= 1;", "a.opb"), "wbo | [1] 1 x >= 1");
    CHECK_EQ(outcome("min: x;", "a.wbo"), "opb | min 1 x");
    CHECK_EQ(outcome("p cnf 1 1\n1 0", "a.opb"), "cnf | 1");
    CHECK_EQ(outcome("p wcnf 1 1\n2 1 0", "a.cnf"), "wcnf | [2] 1");
    CHECK_EQ(outcome("2 1 0\nh 1 0", "a.cnf"), "wcnf | [2] 1 | 1");
}

TEST_CASE("Format: the extension settles what the content leaves open") {
    CHECK_EQ(outcome("", "a.opb"), "opb");
    CHECK_EQ(outcome("c nothing", "a.cnf.xz"), "cnf");
    CHECK_EQ(outcome("x >= 1;", "a.wbo"), "wbo | 1 x >= 1");
    CHECK_EQ(outcome("2 1 0", "a.cnf"), "cnf | 2 1");
    CHECK_EQ(outcome("2 1 0"), "wcnf | [2] 1");
    CHECK_EQ(outcome("p cnf 1 1\n1 0", "A.WCNF.gz"), "wcnf | [1] 1");
    CHECK_EQ(outcome("p cnf 1 1\n1 0", "a.wcnf.cnf"), "cnf | 1");
}

TEST_CASE("Format: a reading that the text alone does not fix is noted") {
    CHECK_EQ(notes_on("p cnf 1 1\n1 0", "a.wcnf"),
             "the header is 'p cnf' but the format is WCNF: every clause is soft, with weight 1\n");
    CHECK_EQ(notes_on("2 1 0"), "no header and no 'h' line: read as WCNF, so each clause starts with its weight\n");
    CHECK_EQ(notes_on("2 1 0", "a.wcnf"), "");
    CHECK_EQ(notes_on("2 1 0", "a.cnf"), "warning: the file has no 'p cnf' header\n");
    CHECK_EQ(notes_on(""), "warning: the file has no header and no clauses\n");
}

TEST_CASE("Format: an OPB statement may start like a DIMACS line") {
    CHECK_EQ(outcome("c1: x >= 1;\nc2: y >= 1;"), "opb | c1: 1 x >= 1 | c2: 1 y >= 1");
    CHECK_EQ(outcome("c + d >= 1;"), "opb | 1 c 1 d >= 1");
    CHECK_EQ(outcome("c + d >= 1;", "a.cnf"), "cnf");
    CHECK_EQ(outcome("h -1 x >= 0;"), "opb | 1 h -1 x >= 0");
    CHECK_EQ(outcome("p + q >= 1;"), "opb | 1 p 1 q >= 1");
    CHECK_EQ(outcome("c from x >= 1;\nh 1 0"), "wcnf | 1");
    CHECK_EQ(outcome("c=====\nc cost: 0"), "wcnf");
}

TEST_CASE("Format: one that is asked for is obeyed") {
    CHECK_EQ(outcome("p cnf 1 1\n1 0", "a.cnf", Format::wcnf), "wcnf | [1] 1");
    CHECK_EQ(outcome("p cnf 1 1\n1 0", "a.wcnf", Format::cnf), "cnf | 1");
    CHECK_EQ(outcome("p wcnf 1 1", "in", Format::cnf),
             "in:1:3: expected 'cnf', the format that was asked for, found 'wcnf'");
    CHECK_EQ(outcome("h 1 0", "in", Format::opb), "in:1:5: expected a variable after the coefficient, found '0'");
}

TEST_CASE("Format: text of no known format is refused") {
    CHECK_EQ(outcome("hello world"), "in:1:1: expected a clause's weight, found 'hello'");
}

} // namespace ratchet::parser_tests
