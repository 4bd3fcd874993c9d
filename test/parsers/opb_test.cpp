#include "parsers/limits.hpp"
#include "test/parsers/reading.hpp"

#include <doctest/doctest.h>
#include <fmt/core.h>

namespace ratchet::parser_tests {

TEST_CASE("OPB: objectives") {
    CHECK_EQ(outcome("min: +1 x1 -2 ~x2 ;"), "opb | min 1 x1 -2 ~x2");
    CHECK_EQ(outcome("MAX :3 a b;"), "opb | max 3 a b");
    CHECK_EQ(outcome("min: ;"), "opb | min");
    CHECK_EQ(outcome("x >= 1; min:x;"), "opb | min 1 x | 1 x >= 1");
}

TEST_CASE("OPB: relations") {
    CHECK_EQ(outcome("a>=1;a>+1;a=-1;a<= - 1;a<0;a!=2;"),
             "opb | 1 a >= 1 | 1 a > 1 | 1 a = -1 | 1 a <= -1 | 1 a < 0 | 1 a != 2");
    CHECK_EQ(outcome("a≥1; a ≤ 2; a ≠3;"), "opb | 1 a >= 1 | 1 a <= 2 | 1 a != 3");
}

TEST_CASE("OPB: terms are kept as written") {
    CHECK_EQ(outcome("+1*x1 -2 * x2 >= 1;"), "opb | 1 x1 -2 x2 >= 1");
    CHECK_EQ(outcome("- 5 x1 + 2 x2 >= 1;"), "opb | -5 x1 2 x2 >= 1");
    CHECK_EQ(outcome("-1 x14-1 x15 >= 1;"), "opb | -1 x14 -1 x15 >= 1");
    CHECK_EQ(outcome("x1 -x2 + ~x3 >= 1;"), "opb | 1 x1 -1 x2 1 ~x3 >= 1");
    CHECK_EQ(outcome("0 x1 2 x1 3 ~x1 >= 1;"), "opb | 0 x1 2 x1 3 ~x1 >= 1");
    CHECK_EQ(outcome("2x1+3x2 >= 1;"), "opb | 2 x1 3 x2 >= 1");
    CHECK_EQ(outcome("x1 + -3 x2 - -4 x3 >= 1;"), "opb | 1 x1 -3 x2 4 x3 >= 1");
    CHECK_EQ(outcome("2 x1 ~x2 x1 >= 1;"), "opb | 2 x1 ~x2 x1 >= 1");
    CHECK_EQ(outcome("2 x1*x2 +3 * x1 * x3 >= 1;"), "opb | 2 x1 x2 3 x1 x3 >= 1");
    CHECK_EQ(outcome("007 x1 >= 1;"), "opb | 7 x1 >= 1");
    CHECK_EQ(outcome(">= 0;"), "opb | >= 0");
}

TEST_CASE("OPB: integers of any size") {
    CHECK_EQ(outcome("-340282366920938463463374607431768211456 x >= 1;"),
             "opb | -340282366920938463463374607431768211456 x >= 1");
    CHECK_EQ(outcome("999999999999999999 x >= -9223372036854775808;"),
             "opb | 999999999999999999 x >= -9223372036854775808");
    CHECK_EQ(outcome("18446744073709551617 x = 0;"), "opb | 18446744073709551617 x = 0");
    const std::string longest(limits::digits, '0');
    CHECK_EQ(outcome(longest + " x >= 1;"), "opb | 0 x >= 1");
}

TEST_CASE("OPB: names") {
    CHECK_EQ(outcome("\"a; b\" ~\"1\" >= 1;"), "opb | 1 \"a; b\" ~\"1\" >= 1");
    CHECK_EQ(outcome("_a größe x[1][2] >= 1;"), "opb | 1 _a größe x[1][2] >= 1");
    const Problem problem = read_problem("x1 x01 X1 x1a x x0 x1 x18446744073709551617 >= 1;", "in", {}).problem;
    CHECK(problem.names == std::vector<std::string>{"x1", "x01", "X1", "x1a", "x", "x0", "x18446744073709551617"});
    CHECK_EQ(problem.variable_count, 7);
}

TEST_CASE("OPB: numbered variables are dense and in order") {
    const Problem problem = read_problem("count: x7; x999999999 x7 x2 x999999999 >= 1;", "in", {}).problem;
    CHECK(problem.names == std::vector<std::string>{"x2", "x7", "x999999999"});
    CHECK_EQ(describe(problem), "opb | count on x7 | 1 x999999999 x7 x2 x999999999 >= 1");
}

TEST_CASE("OPB: a name keeps its variable while the tables grow") {
    std::string text = "x1050000";
    for (int i = 1; i <= 2000; ++i) {
        text += fmt::format(" x{0} y{0} y{1}", i, (i + 1) / 2);
    }
    CHECK_EQ(read_problem(text + " x1050000 x1050000 >= 1;", "in", {}).problem.variable_count, 4001);
}

TEST_CASE("OPB: layout, labels and comments") {
    CHECK_EQ(outcome("C0: x >= 1; c1 :\n-y\n* note;\n+z\n<=\n0\n;; * done"), "opb | 1 x >= 1 | -1 y 1 z <= 0");
    CHECK_EQ(outcome("1: x >= 1;"), "opb | 1 x >= 1");
    CHECK_EQ(outcome("2\n* note\nx >= 1;"), "opb | 2 x >= 1");
    const Problem problem = read_problem("* note\n\nx\n>= 1; y >= 1;\r\nz >= 1;", "in", {}).problem;
    REQUIRE_EQ(problem.rows.size(), 3);
    CHECK_EQ(problem.rows[0].line, 3);
    CHECK_EQ(problem.rows[1].line, 4);
    CHECK_EQ(problem.rows[2].line, 5);
}

TEST_CASE("OPB: counting statements") {
    CHECK_EQ(outcome("models: count ;"), "opb | count");
    CHECK_EQ(outcome("models: enumerate ;\nproject: x2 x1 ;"), "opb | list on x2 x1");
    CHECK_EQ(outcome("count: ;\nx >= 1;"), "opb | count | 1 x >= 1");
    CHECK_EQ(outcome("enum: a b;"), "opb | list on a b");
    CHECK_EQ(outcome("models: all;"), "in:1:9: expected 'count' or 'enumerate', found 'all;'");
    CHECK_EQ(outcome("enum: a; project: b;"), "in:1:10: a second list of variables to project on");
    CHECK_EQ(outcome("enum: ; count: ;"), "in:1:9: a second request to count or list models");
}

TEST_CASE("OPB: a number glued to a name after a coefficient multiplies it, with a warning") {
    CHECK_EQ(outcome("\n+3 2x >= 1;"), "opb | 6 x >= 1");
    CHECK_EQ(notes_on("\n+3 2x +1 2y >= 1;"), "warning: line 2: '2x' follows a coefficient, and is read as '2' times "
                                              "the variable 'x' (and 1 more like it)\n");
    CHECK_EQ(outcome("1 2 x >= 1;"), "in:1:3: expected a variable after the coefficient, found '2'");
}

TEST_CASE("OPB: header counts are hints") {
    CHECK_EQ(notes_on("* #variable= 3 #constraint= 1\nx1 x3 >= 1;"), "");
    CHECK_EQ(notes_on("* #variable= 9 #constraint= 1000000000000\nx1 >= 1;"),
             "warning: the header declares 9 variables, but the file has 1\nwarning: the header declares 1000000000000 "
             "constraints, but the file has 1\n");
    CHECK_EQ(notes_on("* nothing"), "warning: the file has no objective and no constraints\n");
}

TEST_CASE("OPB: refusals") {
    CHECK_EQ(outcome("x1 >= 1\n+1 x2 >= 1;"), "in:1:8: missing ';' after the constraint, found '+1'");
    CHECK_EQ(outcome("x1 >= 1\n"), "in:1:8: missing ';' after the constraint, found the end of the file");
    CHECK_EQ(outcome("min: x1\nx2 >= 1;"),
             "in:2:4: expected a term or the ';' that ends the statement from line 1, found '>='");
    CHECK_EQ(outcome("min: x;\n max: x;"), "in:2:2: a second objective, 'max:'; the first is on line 1");
    CHECK_EQ(outcome("x >= 1;\n+1 x"), "in:2:5: expected a term or a relation such as '>=', found the end of the file");
    CHECK_EQ(outcome("x >= ;"), "in:1:6: expected the right-hand side, found ';'");
    CHECK_EQ(outcome("x + 3 >= 1;"), "in:1:7: expected a variable after the coefficient, found '>='");
    CHECK_EQ(outcome("x + >= 1;"), "in:1:5: expected a coefficient or a variable after the sign, found '>='");
    CHECK_EQ(outcome("~1 >= 1;"), "in:1:2: expected a variable, found '1'");
    CHECK_EQ(outcome("2*3 >= 1;"), "in:1:3: expected a variable after '*', found '3'");
    CHECK_EQ(outcome("2 x * note\n>= 1;"), "in:1:5: expected a term or a relation such as '>=', found '*'");
    CHECK_EQ(outcome("1 \"ab >= 1;\n"), "in:1:3: the name '\"ab >= 1;' has no closing quote");
    CHECK_EQ(outcome("x >= 0.5;"), "in:1:6: the right-hand side must be a whole number in plain digits, found '0.5;'");
    for (const char* number : {"1.5", "1e3", "1E-3", "1,000", "1_000", "1/2"}) {
        CHECK_EQ(outcome(fmt::format("+{} x >= 1;", number)),
                 fmt::format("in:1:2: a coefficient must be a whole number in plain digits, found '{}'", number));
    }
}

TEST_CASE("OPB: limits") {
    CHECK_EQ(outcome("x >= " + std::string(10 * limits::digits, '9')),
             fmt::format("in:1:6: the number '{}...' has more digits than the limit of 100000", std::string(40, '9')));
    CHECK_EQ(outcome(std::string(limits::name_bytes + 1, 'a') + " >= 1;"),
             fmt::format("in:1:1: the name '{}...' is longer than the limit of 10000 bytes", std::string(40, 'a')));
}

TEST_CASE("WBO: tops and weights") {
    CHECK_EQ(outcome("soft: 6 ;\n[2] +1 x1 = 1 ;\n-1 x1 >= 0 ;"), "wbo | top 6 | [2] 1 x1 = 1 | -1 x1 >= 0");
    CHECK_EQ(outcome("SOFT:;[ +0 ]x>=1;"), "wbo | [0] 1 x >= 1");
    CHECK_EQ(outcome("a: [1] x >= 1; [2] b: >= 1;"), "wbo | [1] 1 x >= 1 | [2] >= 1");
    CHECK_EQ(outcome("[340282366920938463463374607431768211456] x >= 1;"),
             "wbo | [340282366920938463463374607431768211456] 1 x >= 1");
}

TEST_CASE("WBO: refusals") {
    CHECK_EQ(outcome("[-2] x >= 1;"), "in:1:2: a weight cannot be negative, found '-2'");
    CHECK_EQ(outcome("[2.5] x >= 1;"), "in:1:2: a weight must be a whole number in plain digits, found '2.5]'");
    CHECK_EQ(outcome("[2 x >= 1;"), "in:1:4: expected ']' after the weight, found 'x'");
    CHECK_EQ(outcome("soft: 3\n[1] x >= 1;"), "in:1:8: missing ';' after the top cost, found '[1]'");
    CHECK_EQ(outcome("soft: ;\nsoft: 3;"), "in:2:1: a second 'soft:' statement");
    CHECK_EQ(outcome("soft: ;\nmin: x;"), "in:2:1: an objective cannot be combined with soft constraints");
    CHECK_EQ(outcome("min: x;\n[1] x >= 1;"),
             "in:2:1: soft constraints cannot be combined with the objective on line 1");
}

} // namespace ratchet::parser_tests
