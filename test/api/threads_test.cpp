#include "api/library/solver_state.hpp"
#include "core/util/threads.hpp"
#include "test/support/call_sequence.hpp"

#include <thread>

using namespace ratchet;
using namespace ratchet::test;

namespace {

Options threaded_options(Random& random) {
    Options options = mixed_options(random);
    options.threads = 2 + random.below(7);
    return options;
}

Options sliced(std::uint64_t slice, std::uint32_t threads) {
    Options options{.search = {}, .threads = threads};
    options.search.tuning.slice = slice;
    return options;
}

/// Random Max-2-SAT, which has solutions at once and takes far too long to finish if it is large.
void add_wishes(Solver& solver, int variables) {
    Random random(95);
    const auto literal = [&] { return static_cast<Literal>(1 + random.below(variables)) * (random.coin() ? 1 : -1); };
    for (int count = 0; count < 8 * variables; ++count) {
        solver.add_soft_clause({literal(), literal()}, 1);
    }
}

} // namespace

TEST_CASE("threads agree with brute force") {
    Random random(92);
    Tally tally;
    // What fires depends on the timing of the threads.
    const auto wanted = {"cores", "lp_solves", "flips", "shared_units"};
    for (int round = 0; round < 300 || (round < 10'000 && !tally.has(wanted)); ++round) {
        INFO("round ", round);
        Formula formula = program_for(random, round);
        formula.objective.terms.resize(round % 5 == 0 ? 0 : formula.objective.terms.size());
        Options options = threaded_options(random);
        options.search.tuning.slice = 5 + random.below(60);
        const std::optional<Integer> best = least_cost(formula);
        REQUIRE(optimise(formula, options, best, tally) == best);
    }
    tally.require(wanted);
}

TEST_CASE("threads agree with one linear search where lemmas pass between them") {
    Random random(93);
    Tally tally;
    Tally plain;
    int settled = 0;
    const auto wanted = {"symmetries",      "shared_units",   "shared_clauses",
                         "withheld_lemmas", "neighbourhoods", "lp_solves"};
    for (int round = 0; round < 80 || (round < 10'000 && !tally.has(wanted)); ++round) {
        INFO("round ", round);
        const Formula formula =
            random_program(random, 50 + 2 * random.below(30), round % 10 == 0 ? 70 : random.below(8));
        const std::optional<Integer> best =
            optimise(formula, {.mode = Mode::gray_box, .search = {}}, std::nullopt, plain);
        Options options = threaded_options(random);
        Tuning& tuning = options.search.tuning;
        tuning.slice = 20 + random.below(100);
        // A lemma is withheld only while some searches break symmetries and others do not.
        tuning.symmetry_slices = 1 + random.below(10);
        tuning.symmetry_effort = 100'000;
        // Some mixes of options would take minutes.
        if (const Attempt run = attempt(formula, options, best, tally, 5'000'000); run.is_settled) {
            REQUIRE(run.cost == best);
            ++settled;
        }
    }
    CHECK(settled > 65);
    tally.require(wanted);
}

TEST_CASE("a solver with threads calls back on the caller's thread, and can be stopped in every way") {
    for (const bool incremental : {false, true}) {
        Solver solver = SolverState::solver_with(sliced(2000, 3), incremental);
        add_wishes(solver, 400);
        int slices = 0;
        Query query;
        query.on_solution = [caller = std::this_thread::get_id()](const Result&) {
            REQUIRE(std::this_thread::get_id() == caller);
        };
        query.should_stop = [&] { return ++slices > 60; };
        const Result stopped = solver.solve(query);
        CHECK(stopped.status == Status::satisfiable);
        CHECK(stopped.cost == Number(stopped.violated.size()));
        CHECK(solver.solve({.work_limit = 30}).status == Status::satisfiable);

        query.should_stop = [&] { return ++slices > 100 ? throw std::domain_error("enough") : false; };
        CHECK_THROWS_AS(solver.solve(query), std::domain_error);

        std::atomic<bool> has_returned = false;
        std::thread interrupter([&] {
            for (; !has_returned; solver.interrupt()) {
                std::this_thread::sleep_for(std::chrono::milliseconds(100));
            }
        });
        CHECK(solver.solve().status != Status::optimal);
        has_returned = true;
        interrupter.join();
    }
}

TEST_CASE("solvers with threads of their own run side by side") {
    std::array<Result, 3> results;
    std::vector<std::thread> callers;
    for (std::uint32_t threads = 0; threads < results.size(); ++threads) {
        callers.emplace_back([&results, threads] {
            Solver solver = SolverState::solver_with(sliced(500, thread_count(threads)), false);
            add_wishes(solver, 22);
            results[threads] = solver.solve();
        });
    }
    for (std::thread& caller : callers) {
        caller.join();
    }
    for (const Result& result : results) {
        CHECK(result.status == Status::optimal);
        CHECK(result.cost == results[1].cost);
    }
}

TEST_CASE("the number of threads is bounded") {
    CHECK(thread_count(0) >= 1);
    CHECK(thread_count(0) <= std::thread::hardware_concurrency());
    CHECK(thread_count(most_threads) == most_threads);
    CHECK_THROWS_AS(Solver({.threads = most_threads + 1}), std::invalid_argument);
}

TEST_CASE("a refutation that a thread finds while the caller is busy still names its assumptions") {
    Random random(96);
    Formula formula;
    formula.variable_count = 151;
    const Lit selector = Lit::positive(150);
    for (int count = 0; count < 750; ++count) {
        std::vector<Lit> clause = random_literals(random, 150, 3);
        clause.push_back(~selector);
        formula.clauses.add(clause);
    }
    Options options = sliced(500, 2);
    options.search.tuning.most_lasting_share = 1e9;
    Optimiser optimiser(formula, options);
    const auto wait_for_threads = [&] {
        // The first turns are on this thread.
        while (optimiser.ticks() > 20'000 && !optimiser.bounds().are_final) {
            std::this_thread::yield();
        }
    };
    const Bounds bounds = optimiser.solve({.assumptions = {&selector, 1}, .on_progress = wait_for_threads});
    CHECK((bounds.are_final && !bounds.best));
    CHECK(optimiser.failed_assumptions() == std::vector{selector});
}

TEST_CASE("nothing that holds for one call only leaks into a later one on several threads") {
    Random random(102);
    Tally tally;
    // What fires depends on the timing of the threads.
    for (int round = 0; round < 60 || (round < 2000 && !tally.has(lasting_counters)); ++round) {
        run_sequence(random, round, 2 + random.below(3), tally);
    }
    tally.require(lasting_counters);
    CHECK(tally.of("given_up") * 20 < tally.of("finished"));
}
