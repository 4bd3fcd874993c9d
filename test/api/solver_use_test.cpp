#include "api/include/ratchet/ipamir.h"
#include "api/include/ratchet/solver.hpp"
#include "api/library/solver_state.hpp"
#include "core/util/random.hpp"

#include <doctest/doctest.h>

#include <cmath>
#include <stdexcept>
#include <thread>

using namespace ratchet;

namespace {

std::vector<Literal> random_clause(Random& random, std::uint32_t variables) {
    std::vector<Literal> clause(3);
    for (Literal& literal : clause) {
        literal = static_cast<Literal>(1 + random.below(variables));
        literal = random.coin() ? literal : -literal;
    }
    return clause;
}

/// Random Max-3-SAT: every assignment is a solution, and no solver can prove one optimal.
Solver endless() {
    Random random(1);
    Solver solver;
    for (int clause = 0; clause < 4000; ++clause) {
        solver.add_soft_clause(random_clause(random, 400), 1);
    }
    return solver;
}

} // namespace

TEST_CASE("a number is exact, and has one spelling") {
    CHECK(Number("+007") == 7);
    CHECK(Number("-0") == Number());
    CHECK(Number(UINT64_MAX).to_string() == "18446744073709551615");
    CHECK(Number(INT64_MIN).to_int64() == INT64_MIN);
    CHECK((Number(-10) < -9 && Number("100000000000000000000") > INT64_MAX));
    CHECK_THROWS_AS((void)Number(UINT64_MAX).to_int64(), std::out_of_range);
    CHECK((Number("1.50").to_string() == "1.5" && Number("1e3") == 1000 && Number("-0.5") < 0));
    CHECK_THROWS_AS((void)Number("0.5").to_int64(), std::out_of_range);
    for (const char* const text : {"", "-", "1,5", " 1", "1e999999999"}) {
        CHECK_THROWS_AS(Number{std::string(text)}, std::invalid_argument);
    }
}

TEST_CASE("costs stay exact as finer decimals join them") {
    Solver solver;
    solver.add_clause({1, 2});
    solver.minimize({{3, 1}, {4, 2}}, 10);
    CHECK(solver.solve().cost == 13);
    const Soft soft = solver.add_soft_clause({-1}, Number("0.5"));
    CHECK(solver.solve().cost == Number("13.5"));
    solver.set_weight(soft, Number("1.001"));
    CHECK(solver.solve().cost == 14);
    solver.add({{Number("0.1"), 1}, {Number("0.2"), 2}}, Comparison::equal, Number("0.3"));
    CHECK(solver.solve().lower_bound == Number("18.001"));
    solver.maximize({{Number("1e-4"), 1}}, 2);
    CHECK(solver.solve().upper_bound == Number("0.9991"));
}

TEST_CASE("degenerate problems have answers") {
    Solver solver;
    CHECK(solver.solve().status == Status::satisfiable);
    solver.minimize({}, 5);
    CHECK(solver.solve().cost == 5);
    solver.add_soft_clause({}, 2);
    solver.add_cardinality({1, 1, -1}, Comparison::equal, 2);
    const Result result = solver.solve();
    CHECK((result.status == Status::optimal && result.cost == 7 && result.model == std::vector{1}));
    CHECK(solver.solve({.assumptions = {2, 3, -2}}).core == std::vector{2, -2});
    solver.add_clause({});
    CHECK(solver.solve({.assumptions = {2}}).core.empty());
    CHECK(result.value(1));
}

TEST_CASE("a copy has the whole problem, and shares none of it") {
    Solver original;
    original.add_clause({5, 9});
    original.minimize({{10, 5}, {20, 9}}, 100);
    const Soft wish = original.add_soft_clause({-5}, 1);
    CHECK(original.solve().cost == 111);
    Solver copy;
    copy = original;
    copy.set_weight(wish, 50);
    CHECK(original.solve().cost == 111);
    original = Solver();
    CHECK(copy.solve().cost == 120);
    CHECK(Solver(copy).solve().model == std::vector<Literal>{-5, 9});
}

TEST_CASE("misuse throws, and changes nothing") {
    Solver solver;
    CHECK_THROWS_AS(solver.add_clause({1, 0}), std::invalid_argument);
    CHECK_THROWS_AS(solver.add({{1, 1}, {1, INT32_MIN}}, Comparison::at_least, 5), std::invalid_argument);
    CHECK_THROWS_AS(solver.add({{1, 1}}, static_cast<Comparison>(9), 5), std::invalid_argument);
    CHECK_THROWS_AS(solver.add_soft_clause({1}, -1), std::invalid_argument);
    CHECK_THROWS_AS(solver.set_weight(0, 1), std::invalid_argument);
    CHECK_THROWS_AS(solver.minimize({{1, 1}, {1, 0}}), std::invalid_argument);
    CHECK_THROWS_AS(solver.solve({.assumptions = {1, 0}}), std::invalid_argument);
    CHECK_THROWS_AS(solver.solve({.assumptions = {1}, .time_limit = std::nan("")}), std::invalid_argument);
    CHECK_THROWS_AS(solver.enumerate({}), std::invalid_argument);
    CHECK_THROWS_AS(solver.load("file", "xml"), std::invalid_argument);
    CHECK_THROWS_AS(solver.load("no such file"), std::runtime_error);
    CHECK(solver.variable_count() == 0);
    CHECK(!solver.solve().cost);

    solver.add_clause({INT32_MAX});
    CHECK_THROWS_AS(solver.add_variable(), std::length_error);
    CHECK_THROWS_AS(solver.load("file"), std::logic_error);
    CHECK_THROWS_AS((void)solver.solve({.assumptions = {-INT32_MAX}}).value(1), std::logic_error);
    CHECK_THROWS_AS(solver.solve({.on_solution = [&](const Result&) { solver.add_clause({}); }}), std::logic_error);
    CHECK_THROWS_AS(solver.solve({.lazy = [&](const Result&) { solver.solve(); }}), std::logic_error);
    CHECK_THROWS_AS(solver.solve({.lazy = [&](const Result&) { solver.minimize({}); }}), std::logic_error);
    CHECK(solver.solve().status == Status::satisfiable);

    const Solver heir = std::move(solver);
    CHECK_THROWS_AS(solver.solve(), std::logic_error); // NOLINT(bugprone-use-after-move)
}

TEST_CASE("each way to stop gives the best so far, and holds for one call") {
    Solver solver = endless();
    CHECK(solver.solve({.time_limit = 0}).status == Status::unknown);
    const Result first = solver.solve({.work_limit = 6});
    CHECK((first.status == Status::satisfiable && first.lower_bound < first.cost));
    CHECK(endless().solve({.work_limit = 6}).model == first.model);
    CHECK(solver.solve({.time_limit = 0.05}).status != Status::optimal);

    std::jthread other;
    bool was_refused = false;
    const Result interrupted = solver.solve({.on_solution = [&](const Result&) {
        other = std::jthread([&] {
            try {
                solver.add_clause({});
            } catch (const std::logic_error&) {
                was_refused = true;
            }
            solver.interrupt();
        });
        other.join();
    }});
    CHECK((was_refused && interrupted.cost <= first.cost));

    int polls = 0;
    solver.interrupt();
    CHECK(solver.solve({.should_stop = [&] { return ++polls == 3; }}).has_solution());
    CHECK(polls >= 3);
}

TEST_CASE("a lazy constraint may bring new variables") {
    Solver solver;
    solver.maximize({{1, 1}, {2, 2}, {3, 3}});
    const Result result = solver.solve({.lazy = [&](const Result& candidate) {
        if (candidate.value(2) && candidate.value(3)) {
            const Literal which = solver.add_variable();
            solver.add_clause({which, -2});
            solver.add_clause({-which, -3});
        }
    }});
    CHECK((result.status == Status::optimal && result.cost == 4));
}

TEST_CASE("what was learned makes a second call cheaper") {
    Random random(2);
    Solver solver;
    for (int clause = 0; clause < 600; ++clause) {
        std::vector<Literal> literals = random_clause(random, 100);
        literals.push_back(-101);
        solver.add_clause(literals);
    }
    const Result first = solver.solve({.assumptions = {101}});
    CHECK((first.core == std::vector{101} && first.statistics.at("conflicts") > 50));
    CHECK(solver.solve().has_solution());
    CHECK(solver.solve({.assumptions = {101}}).statistics.at("conflicts") == 0);
}

TEST_CASE("IPAMIR keeps to its states and codes") {
    CHECK(ipamir_signature() == "ratchet-" + std::string(version()));
    void* const solver = ipamir_init();
    CHECK(ipamir_solve(solver) == 30);
    for (const Literal literal : {1, 2, 0}) {
        ipamir_add_hard(solver, literal);
    }
    ipamir_add_soft_lit(solver, 1, 3);
    ipamir_add_soft_lit(solver, 2, 5);
    CHECK(ipamir_solve(solver) == 30);
    CHECK((ipamir_val_obj(solver) == 3 && ipamir_val_lit(solver, 1) == 1 && ipamir_val_lit(solver, -1) == 1));
    CHECK((ipamir_val_lit(solver, 2) == -2 && ipamir_val_lit(solver, 0) == 0));
    ipamir_add_soft_lit(solver, 1, UINT64_MAX);
    CHECK(ipamir_val_lit(solver, 1) == 0);
    CHECK((ipamir_solve(solver) == 30 && ipamir_val_obj(solver) == 5));
    ipamir_assume(solver, -2);
    CHECK((ipamir_solve(solver) == 30 && ipamir_val_obj(solver) == UINT64_MAX));
    ipamir_assume(solver, -1);
    ipamir_assume(solver, -2);
    CHECK(ipamir_solve(solver) == 20);

    int polls_left = 0;
    ipamir_set_terminate(solver, &polls_left, [](void* state) { return (*static_cast<int*>(state))-- <= 0 ? 1 : 0; });
    CHECK(ipamir_solve(solver) == 0);
    Random random(3);
    for (Literal relaxation = 1000; relaxation < 5000; ++relaxation) {
        for (const Literal literal : random_clause(random, 400)) {
            ipamir_add_hard(solver, literal < 0 ? literal - 2 : literal + 2);
        }
        ipamir_add_hard(solver, relaxation);
        ipamir_add_hard(solver, 0);
        ipamir_add_soft_lit(solver, relaxation, 1);
    }
    polls_left = 3;
    CHECK((ipamir_solve(solver) == 10 && ipamir_val_obj(solver) > 5));
    ipamir_release(solver);
}

TEST_CASE("IPAMIR answers misuse with its error state") {
    const auto fails_for_good = [](void (*misuse)(void*)) {
        void* const solver = ipamir_init();
        misuse(solver);
        const bool failed = ipamir_solve(solver) == 40;
        ipamir_add_hard(solver, 0);
        const bool stays = ipamir_solve(solver) == 40 && ipamir_val_obj(solver) == 0;
        ipamir_release(solver);
        return failed && stays;
    };
    CHECK(fails_for_good([](void* solver) { ipamir_add_hard(solver, 1); }));
    CHECK(fails_for_good([](void* solver) { ipamir_assume(solver, 0); }));
    CHECK(fails_for_good([](void* solver) { ipamir_add_soft_lit(solver, INT32_MIN, 1); }));
    CHECK(fails_for_good([](void* solver) {
        for (const Literal literal : {1, 2}) {
            ipamir_add_soft_lit(solver, literal, UINT64_MAX);
            ipamir_assume(solver, literal);
        }
    }));
    CHECK(ipamir_solve(nullptr) == 40);
}

TEST_CASE("a work limit ends lazy constraints that never do") {
    Options options;
    options.search.tuning.slice = 1000;
    Solver solver = SolverState::solver_with(options);
    solver.add_clause({1});
    Query query{.work_limit = 5};
    query.lazy = [&](const Result&) { solver.add_clause({-1, solver.add_variable()}); };
    CHECK(solver.solve(query).status == Status::unknown);
}

TEST_CASE("a callback may not assign to its solver") {
    Solver solver;
    const Solver other;
    CHECK_THROWS_AS(solver.solve({.on_solution = [&](const Result&) { solver = other; }}), std::logic_error);
    CHECK(solver.solve().has_solution());
}
