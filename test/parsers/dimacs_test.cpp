#include "core/util/random.hpp"
#include "test/parsers/reading.hpp"

#include <doctest/doctest.h>

namespace ratchet::parser_tests {

TEST_CASE("CNF: clauses are kept as written") {
    CHECK_EQ(outcome("c{ a\np cnf 3  2 \n 1 -2\nc b\n 3 0 -1 +1 -1 0 c end"), "cnf | 1 -2 3 | -1 1 -1");
    CHECK_EQ(outcome("C a\nP CNF 1 2\n0\n1 0"), "cnf | | 1");
    CHECK_EQ(outcome("p cnf 2 1\n1 2 0\n%\n0\n\n"), "cnf | 1 2");
}

TEST_CASE("WCNF: the h format") {
    CHECK_EQ(outcome("h 1 -2 0\nH 0\n0 1 0\n7 0"), "wcnf | 1 -2 | | [0] 1 | [7]");
    CHECK_EQ(outcome("340282366920938463463374607431768211456 -1 0"),
             "wcnf | [340282366920938463463374607431768211456] -1");
    CHECK_EQ(outcome(""), "wcnf");
}

TEST_CASE("WCNF: the p format") {
    CHECK_EQ(outcome("p wcnf 2 3 4\n4 1 0\n3 -1 0\n5 2 0"), "wcnf | 1 | [3] -1 | 2");
    CHECK_EQ(outcome("p wcnf 1 2\n5 1 0\n3 -1 0"), "wcnf | [5] 1 | [3] -1");
    CHECK_EQ(
        outcome(
            "p wcnf 1 2 340282366920938463463374607431768211456\n340282366920938463463374607431768211456 1 0\n1 1 0"),
        "wcnf | 1 | [1] 1");
}

TEST_CASE("WCNF: decimal and negative weights") {
    CHECK_EQ(outcome("0.5 -1 0\n3 2 0\nh 1 0\n1.25e0 0"), "wcnf | [0.5] -1 | [3] 2 | 1 | [1.25]");
    CHECK_EQ(outcome("p wcnf 1 3 2.75\n2.750 1 0\n2.7 1 0\n2 1 0"), "wcnf | 1 | [2.7] 1 | [2] 1");
    CHECK_EQ(read_problem("2.0 1 0\n1e3 1 0", "in", {}).problem.cost_places, 0);
    CHECK_EQ(outcome("-2 -1 0\nh 1 0"), "wcnf | [-2] -1 | 1");
    CHECK_EQ(notes_on("3 1 0\n-0.5 1 0", "a.wcnf"),
             "line 2: a negative weight lowers the cost when its clause is broken\n");
    CHECK(outcome("1 2 0\n-1 2 0").starts_with("in:2:1: this may be a negative weight or a literal"));
    CHECK_EQ(notes_on("p wcnf 1 1 2\n3 1 0"),
             "warning: line 2: the weight '3' is above the top, '2', so the clause is hard\n");
}

TEST_CASE("DIMACS: PySAT's rows") {
    CHECK_EQ(outcome("p cnf+ 4 3\n1 2 0\n1 -4 <= 1\nw 2*1 -0.5*-3 >= -1 c end"),
             "cnf | 1 1 1 -4 <= 1 | 2 1 -0.5 -3 >= -1 | 1 2");
    CHECK_EQ(notes_on("p cnf+ 4 2\n1 2 0\n1 -4 <= 1\n"), "");
    CHECK_EQ(outcome("p wcnf+ 2 2 9\n9 w 3*2 <= 2\n4 1 0"), "wcnf | 3 2 <= 2 | [4] 1");
    CHECK_EQ(outcome("h 1 <= 0"), "wcnf | 1 1 <= 0");
    CHECK_EQ(outcome("h w 2*1 <= 0"), "wcnf | 2 1 <= 0");
    CHECK_EQ(outcome("h 1 0\n3 1 2 <= 1"), "in:2:7: a row must be hard, so it starts with 'h' or the top weight");
    CHECK_EQ(outcome("p cnf+ 2 2\n1\n2 <= 1"), "in:3:3: the clause from line 2 has no closing 0 before '<='");
    CHECK_EQ(outcome("p cnf+ 2 1\n1 2 <= 1 0"),
             "in:2:10: expected the end of the line after the row's bound, found '0'");
    CHECK_EQ(outcome("p cnf+ 2 1\n1 2 <="), "in:2:7: expected the row's bound, found the end of the file");
    CHECK_EQ(outcome("p cnf+ 2 1\nw 2*0 <= 1"), "in:2:5: expected a literal after '*'");
    CHECK_EQ(outcome("p cnf+ 2 1\n1 w 2*1 <= 1"), "in:2:3: expected a literal or the closing 0, found 'w'");
}

TEST_CASE("DIMACS: a stray or a lost 0 is pointed out, unless the header vouches for it") {
    CHECK_EQ(notes_on("h 0 1 0\nh 1 2 0"), "warning: line 1: a 0 in mid-line makes an empty clause\n");
    CHECK_EQ(notes_on("p cnf 2 2\n1 2 0 0"), "warning: line 2: a 0 in mid-line makes an empty clause\n");
    CHECK_EQ(notes_on("h 1 0 2 3 0"), "warning: line 1: a 0 in mid-line ends a clause, and another starts after it\n");
    CHECK_EQ(notes_on("h 1 0\n3 1 2\n4 -1 0"),
             "warning: line 2: the line has no closing 0, so its clause goes on in the next\n");
    CHECK_EQ(notes_on("p cnf 2 3\n1 0 2\n-1 0\n0"), "");
}

TEST_CASE("DIMACS: the comments of model counters") {
    const auto shown = [](const char* text) { return read_problem(text, "in", {}).problem.shown_numbers; };
    CHECK(shown("c ind 4 1 0\np cnf 5 1\nC p  show 2 1 0\n1 0\nc ind 5") == std::vector<std::uint32_t>{1, 2, 4, 5});
    CHECK(shown("p cnf 1 0\nc p show 0") == std::vector<std::uint32_t>{});
    CHECK_FALSE(shown("c ind is short for independent\nc index 1 0\ncp show 1 0\np cnf 1 0").has_value());
    CHECK_EQ(notes_on("p cnf 2 0\nc ind 1 -2 0"),
             "warning: line 2: the projection has '-2', so the line is only a comment\n");
    CHECK_EQ(notes_on("p cnf 2 0\nc ind 1 3 0"),
             "warning: the projection goes up to 3, but the variables end at 2; the rest is left out\n");
    CHECK_EQ(notes_on("p cnf 2 0\nc p weight 1 0.4 0"),
             "line 2: 'c p weight' is only a comment, so counts are not weighted\n");
}

TEST_CASE("DIMACS: related formats are refused by name") {
    CHECK_EQ(outcome("p cnf 2 1\nx1 2 0"),
             "in:2:1: this is CNF with XOR lines, which Ratchet does not read; found 'x1'");
    const std::initializer_list<std::pair<const char*, const char*>> cases{
        {"p cnf 2 1\nx-1 2 0", "XOR"},     {"1 2 0\nx 1 2 0", "XOR"},
        {"p inccnf\n1 0\na 1 0", "iCNF"},  {"p cnf 1 1\na -1 0", "iCNF"},
        {"p knf 2 1\nk 2 1 2 0", "KNF"},   {"h 1 0\nk 2 1 2 0", "KNF"},
        {"p gcnf 1 1 1\n{1} 1 0", "GCNF"}, {"{0} 1 0", "GCNF"},
        {"h 1 2 0\no1 3 -1 0", "MCNF"},    {"o2 3 -1 0", "MCNF"},
        {"p cnf 1 1\ne 1 0", "QDIMACS"}};
    for (const auto& [text, name] : cases) {
        CHECK_EQ(outcome(text).find(name) != std::string::npos ? name : outcome(text), name);
    }
}

TEST_CASE("DIMACS: variables are dense and their numbers rise") {
    const Problem sparse = read_problem("p cnf 9 2\n250000000 -7 0\n\n7 30 0", "in", {}).problem;
    CHECK(sparse.numbers == std::vector<std::uint32_t>{7, 30, 250'000'000});
    CHECK_EQ(sparse.variable_count, 3);
    CHECK_EQ(sparse.last_number, 250'000'000);
    CHECK_EQ(describe(sparse), "cnf | 250000000 -7 | 7 30");
    CHECK_EQ(sparse.clauses.at(1).line, 4);

    const Problem dense = read_problem("p cnf 9 1\n4 -1 3 0", "in", {}).problem;
    CHECK(dense.numbers == std::vector<std::uint32_t>{1, 3, 4});
    CHECK_EQ(dense.last_number, 9);
    CHECK_EQ(describe(dense), "cnf | 4 -1 3");
}

TEST_CASE("DIMACS: every number keeps its meaning, among gaps and in unbroken runs") {
    Random random(5);
    for (std::uint32_t gap_odds = 2; gap_odds < 100; ++gap_odds) {
        std::vector<std::uint32_t> numbers;
        std::string clause;
        for (std::uint32_t number = 1; number <= 200; ++number) {
            if (random.below(gap_odds) != 0) {
                numbers.push_back(number);
                clause.insert(0, (random.coin() ? " -" : " ") + std::to_string(number));
            }
        }
        const Problem problem = read_problem("p cnf 200 1\n" + clause + " 0", "in", {}).problem;
        REQUIRE(problem.numbers == numbers);
        REQUIRE_EQ(describe(problem), "cnf |" + clause);
    }
}

TEST_CASE("DIMACS: header counts are hints") {
    CHECK_EQ(notes_on("p cnf 5 1\n1 0"), "");
    CHECK_EQ(notes_on("p cnf 1 1000000000000\n2 0"),
             "warning: the header declares 1 variables, but the largest is 2\nwarning: the header declares "
             "1000000000000 clauses, but the file has 1\n");
    CHECK_EQ(notes_on("p cnf 2000000000 1\n2 0"),
             "warning: the header declares 2000000000 variables, but the largest is 2\n");
    CHECK_EQ(read_problem("p cnf 2000000000 1\n2 0", "in", {}).problem.last_number, 2);
}

TEST_CASE("DIMACS: refused clauses") {
    CHECK_EQ(outcome("p cnf 2 1\n1 2\n"), "in:2:4: the last clause has no closing 0; the file may be cut short");
    CHECK_EQ(outcome("h 1 0\n5"), "in:2:2: the last clause has no closing 0; the file may be cut short");
    CHECK_EQ(outcome("h 1 2\nh 3 0"), "in:1:6: the clause has no closing 0 before 'h'");
    CHECK_EQ(outcome("h 1 0\n1,000 1 0"),
             "in:2:1: a clause's weight must be a number such as 1000, 0.5 or 1e3, found '1,000'");
    CHECK_EQ(outcome("h 1 0\n2-1 0"), "in:2:2: expected a blank after a clause's weight, found '-1'");
    CHECK_EQ(outcome("p cnf 2 1\n1-2 0"), "in:2:1: expected a literal or the closing 0, found '1-2'");
    CHECK_EQ(outcome("p cnf 2 1\n1 -0"), "in:2:3: expected a literal or the closing 0, found '-0'");
    CHECK_EQ(outcome("p cnf 2 1\n1 X2 0"), "in:2:3: expected a literal or the closing 0, found 'X2'");
    CHECK_EQ(outcome("h -2000000000 0"), "in:1:3: the variable in '-2000000000' is above the limit of 250000000");
    CHECK_EQ(outcome("h 18446744073709551617 0"),
             "in:1:3: the variable in '18446744073709551617' is above the limit of 250000000");
    CHECK_EQ(outcome("p cnf 1 1\n%\n0\n1 0"), "in:4:1: expected the end of the file after '%', found '1'");
}

TEST_CASE("DIMACS: refused headers") {
    CHECK_EQ(outcome("p cnf 1\n1 0"), "in:1:8: expected the number of clauses, found the end of the line");
    CHECK_EQ(outcome("p cnf 1 1 5\n1 0"), "in:1:11: expected the end of the header, found '5'");
    CHECK_EQ(outcome("p dnf 1 1\n1 0"), "in:1:3: expected 'cnf' or 'wcnf', found 'dnf'");
    CHECK_EQ(outcome("p wcnf 1 1 -5"), "in:1:12: the top weight cannot be negative, found '-5'");
    CHECK_EQ(outcome("p cnf 1 1\np cnf 1 1"), "in:2:1: a second 'p' header");
    CHECK_EQ(outcome("h 1 0\np wcnf 1 1"), "in:2:1: the 'p' header must come before the clauses");
}

} // namespace ratchet::parser_tests
