#include "core/model/random.hpp"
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
    CHECK_EQ(outcome("h 1 0\n-3 1 0"), "in:2:1: a clause's weight cannot be negative, found '-3'");
    CHECK_EQ(outcome("h 1 0\n2.5 1 0"),
             "in:2:1: a clause's weight must be a whole number in plain digits, found '2.5'");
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
