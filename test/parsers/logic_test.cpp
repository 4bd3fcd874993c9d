#include "core/model/evaluation.hpp"
#include "core/model/term_graph.hpp"
#include "encodings/linearise.hpp"
#include "test/parsers/reading.hpp"

#include <doctest/doctest.h>

namespace ratchet::parser_tests {

namespace {

Problem problem_of(const std::string& text, std::string_view name = "a.for") {
    return read_problem(text, name, {}, Scope::everything).problem;
}

/// Empty if the text is read.
std::string fault_in(const std::string& text, std::string_view name, Scope scope = Scope::everything) {
    try {
        (void)read_problem(text, name, {}, scope);
        return "";
    } catch (const InputError& error) {
        return std::string(error.what()).substr(name.size() + 1);
    }
}

std::string repeated(const std::string& text, int times) {
    std::string all;
    for (; times > 0; --times) {
        all += text;
    }
    return all;
}

const std::string declarations = "(declare-sort U 0)(declare-const a U)(declare-const p Bool)(declare-fun f (U) U)\n";

} // namespace

TEST_CASE("Logic: formulas and SMT-LIB are told by their content, and the other formats still are") {
    for (const std::string text :
         {"a /\\ b", "# a; b\n(a)", "cold => coat\n", "a = b\n\\/ c = d", "1 xor 2 0", "p ∧ q"}) {
        CHECK_MESSAGE(problem_of(text, "in").format == Format::formula, text);
    }
    for (const std::string text :
         {"(check-sat)", "; a /\\ b\n( set-logic QF_UF)(check-sat)", "(assert true)(check-sat)"}) {
        CHECK_MESSAGE(problem_of(text, "a.for").format == Format::smt2, text);
    }
    CHECK(problem_of("a = b", "A.FOR.gz").format == Format::formula);
    CHECK(problem_of("c made by hand\np cnf 1 1\n1 0").format == Format::cnf);
    CHECK_EQ(outcome("c a => b\n2 1 0"), "wcnf | [2] 1");
    CHECK_EQ(outcome("* a /\\ b\nx >= 1;"), "opb | 1 x >= 1");
    CHECK(fault_in("x = 1", "in").find("missing ';'") != std::string::npos);
}

TEST_CASE("Logic: a formula may be spelled as people paste it") {
    const Formula plain = linearise(problem_of("(~a /\\ b) \\/ (c xor ~d) => (a <=> true)"));
    for (const std::string text :
         {"(¬a ∧ b) ∨ (c ⊕ −d) → (a ↔ TRUE)", "\xEF\xBB\xBF(-a/\\b)\\/(c XOR~d) # so\r\n=>\t(a<=>true) 0\r\n"}) {
        const Formula other = linearise(problem_of(text));
        CHECK(std::ranges::equal(other.clauses.literals(), plain.clauses.literals()));
    }
    CHECK(problem_of("10 \\/ 9 \\/ 100").names == std::vector<std::string>{"9", "10", "100"});
    CHECK(problem_of("été \\/ 9 \\/ _x1").names == std::vector<std::string>{"été", "9", "_x1"});
}

TEST_CASE("Logic: equal subterms are one node, with one helper") {
    const Problem problem =
        problem_of("((a /\\ b) \\/ c) /\\ ((b /\\ a) \\/ d) /\\ ((~a \\/ ~b) => f(x) = y) /\\ y != f(x)");
    CHECK(problem.variable_count == 5);
    CHECK(linearise(problem).variable_count == 6);
}

TEST_CASE("Logic: a bad formula is refused where it goes wrong") {
    const std::vector<std::pair<std::string, std::string>> cases{
        {"", "1:1: expected a variable, a term, '~' or '(', found the end of the file"},
        {"a /\\", "1:5: expected a variable, a term, '~' or '(', found the end of the file"},
        {"a /\\\n (b", "2:2: this '(' is never closed"},
        {"a)", "1:2: this ')' closes nothing"},
        {"é b", R"(1:3: expected '/\', '\/', 'xor', '=>', '<=>' or ')', found 'b')"},
        {"a 0 b", "1:5: expected nothing after the closing 0, found 'b'"},
        {"0 \\/ 1", "1:1: variables are numbered from 1"},
        {"f(a) \\/ b", R"(1:6: expected '=' or '!=' after the term, found '\/')"},
        {"f(a b) = c", "1:5: expected ',' or ')', found 'b)'"},
        {"f() = c", "1:3: expected a term, found ')'"},
        {"a = true", "1:5: expected a term, found 'true'"},
        {"a = b /\\ a", "1:10: 'a' is a term elsewhere, and here a variable"},
        {"a /\\ a = b", "1:6: 'a' is a variable elsewhere, and here a term"},
        {"f(a) = f(a, a)", "1:8: the number of arguments of 'f' is 1 elsewhere, and here 2"},
        {repeated("f(", 1001) + "a", "1:2001: functions nest deeper than the limit of 1000"},
    };
    for (const auto& [text, fault] : cases) {
        CHECK_EQ(fault_in(text, "a.for"), fault);
    }
    CHECK(fault_in(repeated("n", 10'001), "a.for").ends_with("longer than the limit of 10000 bytes"));
    CHECK(fault_in("a = b", "a.for", Scope::boolean).ends_with("only `ratchet solve` reads"));
    CHECK(fault_in("a", "a.for", Scope::constraints).ends_with("can make it CNF"));
}

TEST_CASE("Logic: whatever else SMT-LIB has is refused by name") {
    const std::vector<std::pair<std::string, std::string>> cases{
        {"(set-logic QF_LIA)", "2:12: the logic 'QF_LIA' is not supported; only QF_UF is"},
        {"(push 1)", "2:2: the command 'push' is not supported"},
        {"(check-sat)(check-sat)", "2:13: 'check-sat' is not supported after the one check-sat"},
        {"(get-model)", "2:2: 'get-model' must come after check-sat"},
        {"(assert p)", "2:11: the script ends without a check-sat"},
        {"(assert (and p", "2:15: expected a term, found the end of the file"},
        {"(minimize p)", "2:2: the command 'minimize' is not supported"},
        {"(check-sat)(check-sat-assuming (p))", "2:13: the command 'check-sat-assuming' is not supported"},
        {"(check-sat)(push 1)(assert p)", "2:21: 'assert' is not supported after the one check-sat"},
        {"(check-sat)(get-proof (", "2:24: expected ')', found the end of the file"},
        {"(check-sat)(get-value ())", "2:24: expected a term, found ')'"},
        {"(check-sat)(get-value (b))", "2:24: 'b' is not declared, and is not part of QF_UF"},
        {"(get-value (p))", "2:2: 'get-value' must come after check-sat"},
        {"(echo p)", "2:7: expected a string, found 'p'"},
        {"(set-info :source |a", "2:19: this | is never closed"},
        {"(declare-const n Int)", "2:18: the sort 'Int' is not declared, and is not part of QF_UF"},
        {"(declare-const n (_ BitVec 8))", "2:21: the sort 'BitVec' is not supported"},
        {"(declare-sort L 1)", "2:15: the sort 'L' has parameters, which are not supported"},
        {"(declare-sort U 0)", "2:15: the sort 'U' is already declared"},
        {"(declare-const |a| U)", "2:16: 'a' already has a meaning"},
        {"(declare-const let U)", "2:16: 'let' is a reserved word"},
        {"(assert (forall ((x U)) p))", "2:10: 'forall' is not supported here"},
        {"(assert ((_ at-most 1) p))", "2:11: '_' is not supported here"},
        {"(assert (< a a))", "2:10: '<' is not declared, and is not part of QF_UF"},
        {"(assert (= a 1.5))", "2:14: the constant '1.5' is not part of QF_UF"},
        {"(assert (! p :pattern (a)))", "2:14: the attribute ':pattern' is not supported"},
        {"(assert a)", "2:2: the assertion has the sort 'U', not 'Bool'"},
        {"(assert (= a (f p)))", "2:15: argument 1 of 'f' has the sort 'Bool', not 'U'"},
        {"(assert (ite p p a))", "2:10: argument 3 of 'ite' has the sort 'U', not 'Bool'"},
        {"(assert (= a f))", "2:14: the number of arguments of 'f' must be 1, not 0"},
        {"(assert (= a))", "2:10: the number of arguments of '=' must be at least 2, not 1"},
        {"(assert (let ((x p) (x p)) x))", "2:22: 'x' is bound twice"},
        {"(assert (let ((x p) (y x)) y))", "2:24: 'x' is not declared, and is not part of QF_UF"},
        {"(assert (let ((f a)) (= a (f a))))", "2:28: 'f' is a variable here, and takes no arguments"},
        {"(define-fun g ((x U)) U (g x))", "2:26: 'g' is not declared, and is not part of QF_UF"},
        {"(define-fun g ((x U)) Bool x)", "2:13: the body has the sort 'U', not 'Bool'"},
        {"(define-fun g ((x U)) U (! x :named y))", "2:37: 'y' would name a term that has a parameter in it"},
        {"(assert-soft p :weight 0.5)", "2:24: expected a weight that is a whole number of 0 or more, found '0.5'"},
        {"(assert-soft p :weight -1)", "2:24: expected a weight that is a whole number of 0 or more, found '-1'"},
        {"(assert-soft p :weight 1 :weight 2)", "2:26: a second ':weight' is not supported"},
    };
    for (const auto& [text, fault] : cases) {
        CHECK_EQ(fault_in(declarations + text, "a.smt2"), fault);
    }
    CHECK(fault_in(declarations + "(assert-soft p :id a)(assert-soft p)", "a.smt2")
              .starts_with("2:23: a second objective"));
    CHECK(fault_in(declarations + "(assert (distinct" + repeated(" a", 4000) + "))", "a.smt2")
              .ends_with("limit of 5000000 subterms"));
    CHECK_EQ(
        fault_in("(set-info :a |x\n)|)(set-info :b \"x\"\")\")(set-info :c (1 (2)))(check-sat)(exit) rest", "a.smt2"),
        "");
}

TEST_CASE("Logic: nothing recurses on the depth of the nesting") {
    constexpr int depth = 100'000;
    const std::string closing = repeated(")", depth);
    const std::vector<std::pair<std::string, std::string>> files{
        {repeated("~(p xor ", depth) + "~q" + closing, "a.for"},
        {repeated("p => ", depth) + "q", "a.for"},
        {declarations + "(assert " + repeated("(not (and p ", depth) + "(= a (f a))" + closing + closing +
             ")(check-sat)",
         "a.smt2"},
        {declarations + "(assert " + repeated("(let ((a (f a))) ", depth) + "(distinct a (f a))" + closing +
             ")(check-sat)",
         "a.smt2"},
        {declarations + "(define-fun g ((x U)) U " + repeated("(f ", depth) + "x" + closing +
             ")(assert (distinct a (g a)))(check-sat)",
         "a.smt2"},
    };
    for (const auto& [text, name] : files) {
        const Problem problem = problem_of(text, name);
        CHECK(linearise(problem).constraint_count() > 0);
        CHECK(evaluate(problem, Assignment(problem.variable_count)).has_value());
    }
}

} // namespace ratchet::parser_tests
