#include "parsers/answer.hpp"
#include "parsers/model_text.hpp"
#include "test/parsers/reading.hpp"

#include <doctest/doctest.h>

#include <span>

namespace ratchet::parser_tests {

namespace {

Assignment alternating(const Problem& problem) {
    Assignment values(problem.variable_count);
    for (Var var = 0; var < problem.variable_count; var += 2) {
        values.make_true(Lit::positive(var));
    }
    return values;
}

std::string alternating_model(std::string_view text) {
    const Problem problem = read_problem(text, "in", {}).problem;
    std::string line;
    write_model(problem, alternating(problem), [&](std::string_view block) { line += block; });
    return line;
}

} // namespace

TEST_CASE("Model text: each format has its spelling") {
    CHECK_EQ(alternating_model("x3 x1 x2 >= 0;"), "v x1 -x2 x3\n");
    CHECK_EQ(alternating_model("[1] b \"a 1\" >= 0;"), "v b -\"a 1\"\n");
    CHECK_EQ(alternating_model("p wcnf 6 1\n1 2 3 5 0"), "v 010010\n");
    CHECK_EQ(alternating_model("p cnf 5 1\n1 2 4 0"), "v 1 -2 -3 4 -5 0\n");
    CHECK_EQ(alternating_model("p cnf 0 0"), "v 0\n");
    CHECK_EQ(alternating_model(""), "v \n");
}

TEST_CASE("Model text: a long model comes in blocks and reads back") {
    for (const char* text : {"p cnf 70000 1\n1 9 69999 0", "h 1 9 600000 0"}) {
        const Problem problem = read_problem(text, "in", {}).problem;
        std::string line;
        int blocks = 0;
        write_model(problem, alternating(problem), [&](std::string_view block) {
            line += block;
            ++blocks;
        });
        CHECK_GT(blocks, 1);
        CHECK(read_answer(problem, line, "out").model == alternating(problem));
    }
}

TEST_CASE("Model text: every name in an integer program is read back") {
    Problem problem =
        read_problem("Minimize\n x + y\nSubject To\n x + y >= 0\nBinaries\n x y\nEnd\n", "in.lp", Format::lp).problem;
    std::vector<std::string> names{""};
    for (std::size_t shorter = 0; names[shorter].size() < 3; ++shorter) {
        for (const char last : std::string_view("1 \t\"=")) {
            names.push_back(names[shorter] + last);
        }
    }
    for (const std::string& name : std::span(names).subspan(1)) {
        for (const char* const other : {"y", "y\"", "\"y", "y z", "y=1 \" \"\"z"}) {
            for (const auto& both : {std::vector<std::string>{name, other}, std::vector<std::string>{other, name}}) {
                problem.names = both;
                std::string line;
                write_model(problem, alternating(problem), [&](std::string_view block) { line += block; });
                CAPTURE(line);
                REQUIRE(read_answer(problem, line, "out").model == alternating(problem));
            }
        }
    }
    problem.names = {"\"x\"", "y\""};
    CHECK(read_answer(problem, R"(v "x"=1 y"=0)", "out").model.has_value());
}

} // namespace ratchet::parser_tests
