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
    CHECK_EQ(outcome("C0: x >= 1; c1 :\n-y\n* note;\n+z\n<=\n0\n;; * done"), "opb | C0: 1 x >= 1 | c1: -1 y 1 z <= 0");
    CHECK_EQ(outcome("1: x >= 1;"), "opb | 1: 1 x >= 1");
    CHECK_EQ(outcome("2\n* note\nx >= 1;"), "opb | 2 x >= 1");
    const Problem problem = read_problem("* note\n\nx\n>= 1; y >= 1;\r\nz >= 1;", "in", {}).problem;
    REQUIRE_EQ(problem.rows.size(), 3);
    CHECK_EQ(problem.rows[0].line, 3);
    CHECK_EQ(problem.rows[1].line, 4);
    CHECK_EQ(problem.rows[2].line, 5);
}

TEST_CASE("OPB: labels are kept, and only labelled rows take room for them") {
    CHECK_EQ(outcome("@Cover +1 x >= 1; @a[1] @b-2 y = 1; ann-away: z >= 0;"),
             "opb | Cover: 1 x >= 1 | a[1] b-2: 1 y = 1 | ann-away: 1 z >= 0");
    CHECK_EQ(outcome("@a [2] x >= 1; [3] @min x >= 1;"), "wbo | [2] a: 1 x >= 1 | [3] min: 1 x >= 1");
    CHECK_EQ(outcome("@ x >= 1;"), "in:1:2: expected a label after '@', found a blank");
    CHECK_EQ(outcome("@a+1 x >= 1;"), "in:1:3: expected a blank after the label, found '+1'");
    const Problem problem = read_problem("min: x; x >= 0; @b x >= 0; x >= 0;", "in", {}).problem;
    CHECK_EQ(problem.row_details.size(), 1);
    CHECK((problem.label_of(0).empty() && problem.label_of(1) == "b" && problem.label_of(2).empty()));
    CHECK_EQ(sizeof(Problem::Row), 32);
}

TEST_CASE("OPB: decimals are scaled for each row, and once for all costs") {
    const char* const text = "min: 0.5 x -1.25 y 2 z; .1 x +2. y >= 1e-3; 2.0 x 1E3 y = 1.5e+1;";
    CHECK_EQ(outcome(text), "opb | min 0.5 x -1.25 y 2 z | 0.1 x 2 y >= 0.001 | 2 x 1000 y = 15");
    const Problem problem = read_problem(text, "in", {}).problem;
    CHECK_EQ(problem.cost_places, 2);
    CHECK((problem.term_pool[2].coefficient == 200 && problem.term_pool[4].coefficient == 2000));
    CHECK((problem.rows[0].bound == 1 && problem.rows[1].bound == 15));
    CHECK_EQ(outcome("0.1000000000000000000000000001x >= -0.10;"), "opb | 0.1000000000000000000000000001 x >= -0.1");
    CHECK_EQ(outcome("[2] x >= 0.5; [0.25] x >= 1; x >= 0; soft: 1.125;"),
             "wbo | top 1.125 | [2] 1 x >= 0.5 | [0.25] 1 x >= 1 | 1 x >= 0");
    CHECK_EQ(outcome("soft: 3; [0.5] x >= 1;"), "wbo | top 3 | [0.5] 1 x >= 1");
    CHECK_EQ(outcome("1 x1 1 x1.5 y >= 1;"), "in:1:8: a name with a '.' needs double quotes, found 'x1.5'");
}

TEST_CASE("OPB: an exponent cannot stand for more digits than the limits") {
    for (const char* number : {"1e999999999", "1e-999999999", "1e100000", "0e99999999999999999999999"}) {
        CHECK_EQ(outcome(fmt::format("x >= {} ;", number)),
                 fmt::format("in:1:6: the number '{}' has more digits than the limit of 100000", number));
    }
    std::string sum = "1e-60000 x";
    for (int term = 0; term < 200; ++term) {
        sum += " +1 x";
    }
    CHECK_EQ(outcome(sum + " >= 0;"),
             "in:1:9: exponents and decimal places add more zeros to the file's numbers than the limit of 10000000");
}

TEST_CASE("OPB: an exponent is not silently taken for a variable, nor the reverse") {
    CHECK_EQ(notes_on("1e3 x +1e+06 >= 2e1;"), "");
    CHECK_EQ(notes_on("2e1 >= 1;"),
             "warning: line 1: '2e1' is read as a number, not as a multiple of a variable 'e1'\n");
    CHECK_EQ(notes_on("2e1 x + e1 >= 1;"), notes_on("2e1 >= 1;"));
    CHECK(outcome("2e1 x >= 0;\ne1 + 3e1 >= 1;")
              .starts_with("in:2:6: '3e1' may be a number or a multiple of the variable 'e1'"));
    CHECK(outcome("2e1x >= 1;").starts_with("in:1:1: '2e1x' may have an exponent or a name"));
    CHECK_EQ(outcome("2e + 3east >= 1;"), "opb | 2 e 3 east >= 1");
}

TEST_CASE("OPB: constants") {
    CHECK_EQ(outcome("min: 1 x 5; 3 - x + 0.5 >= 1; -2 <= 0;"), "opb | min 1 x 5 | 3 -1 x 0.5 >= 1 | -2 <= 0");
    CHECK_EQ(outcome("+3 -2 +1 x >= 1;"), "opb | 3 -2 1 x >= 1");
    CHECK_EQ(notes_on("min: 1 x 5; 3 - x + 0.5 >= 1; 3-x >= 0;"), "");
    CHECK_EQ(notes_on("+3 -x1 >= 1;"),
             "warning: line 1: the number before '-x1' is read as a constant; a negated variable is written '~x1'\n");
    CHECK_EQ(notes_on("x 1 + x 2 >= 1;"), "warning: line 1: a number with no sign and no variable after it is added as "
                                          "a constant (and 1 more like it)\n");
    CHECK_EQ(outcome("1 000 x >= 1;"), "in:1:3: expected a variable after the coefficient, found '000'");
}

TEST_CASE("OPB: arrows") {
    CHECK_EQ(outcome("@l a ~b ==> 0.5 c >= 1; ~a<==c == 1; a <==> != 0;"),
             "opb | l: a ~b ==> 0.5 c >= 1 | ~a <== 1 c = 1 | a <==> != 0");
    CHECK_EQ(outcome("a ==> 1 b\n>= 1;"), "opb | a ==> 1 b >= 1");
    for (const char* text :
         {"==> b >= 1;", "-a ==> b >= 1;", "0.1 a ==> b >= 1;", "a + b ==> b >= 1;", "1 ==> b >= 1;"}) {
        CHECK(outcome(text).ends_with("'==>' must follow one literal or more, with no sign or coefficient"));
    }
    CHECK_EQ(outcome("a b <== c >= 1;"), "in:1:5: '<==' must follow one literal, with no sign or coefficient");
}

TEST_CASE("OPB: a reading that the author may not expect is noted") {
    CHECK_EQ(notes_on("*   Obj. scale       : -0.1\n*   Obj. offset      : 10\nmin: x;"),
             "SCIP's comments on the objective (scale '-0.1', offset '10') are not applied: its value is scale * (cost "
             "+ offset)\n");
    CHECK_EQ(notes_on("*   Obj. scale       : 1\n*   Obj. offset      : 0\nmin: x;"), "");
    CHECK_EQ(notes_on("y + y^2 + z^2 >= 1;"), "warning: 'y' and 'y^2' are read as two unrelated variables\n");
    CHECK_EQ(notes_on("x1 + X1 + x01 + X2 >= 1;"),
             "warning: 'x1' and 'X1' are read as two unrelated variables (and 1 more like it)\n");
    CHECK_EQ(notes_on("x + not y + or >= 1;"), "warning: 'not' is read as a variable, and as a factor of a product\n");
    CHECK_EQ(notes_on("1 ann‐mon >= 1; a−b >= 0;"),
             "warning: line 1: the typographic dash in 'ann‐mon' is read as a minus\n");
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

    CHECK_EQ(outcome("x + >= 1;"), "in:1:5: expected a coefficient or a variable after the sign, found '>='");
    CHECK_EQ(outcome("~1 >= 1;"), "in:1:2: expected a variable, found '1'");
    CHECK_EQ(outcome("2*3 >= 1;"), "in:1:3: expected a variable after '*', found '3'");
    CHECK_EQ(outcome("2 x * note\n>= 1;"), "in:1:5: expected a term or a relation such as '>=', found '*'");
    CHECK_EQ(outcome("1 \"ab >= 1;\n"), "in:1:3: the name '\"ab >= 1;' has no closing quote");
    for (const char* number : {"1,000", "1_000", "1/2", "1.2.3", "1.5,0"}) {
        CHECK_EQ(outcome(fmt::format("+{} x >= 1;", number)),
                 fmt::format("in:1:2: a coefficient must be a number such as 1000, 0.5 or 1e3, found '{}'", number));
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
    CHECK_EQ(outcome("a: [1] x >= 1; [2] b: >= 1;"), "wbo | [1] a: 1 x >= 1 | [2] b: >= 1");
    CHECK_EQ(outcome("[340282366920938463463374607431768211456] x >= 1;"),
             "wbo | [340282366920938463463374607431768211456] 1 x >= 1");
}

TEST_CASE("WBO: refusals") {
    CHECK_EQ(outcome("[-2] x >= 1;"), "in:1:2: a weight cannot be negative, found '-2'");

    CHECK_EQ(outcome("[2 x >= 1;"), "in:1:4: expected ']' after the weight, found 'x'");
    CHECK_EQ(outcome("soft: 3\n[1] x >= 1;"), "in:1:8: missing ';' after the top cost, found '[1]'");
    CHECK_EQ(outcome("soft: ;\nsoft: 3;"), "in:2:1: a second 'soft:' statement");
    CHECK_EQ(outcome("soft: ;\nmin: x;"), "in:2:1: an objective cannot be combined with soft constraints");
    CHECK_EQ(outcome("min: x;\n[1] x >= 1;"),
             "in:2:1: soft constraints cannot be combined with the objective on line 1");
}

} // namespace ratchet::parser_tests
