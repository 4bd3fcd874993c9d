#include "api/enumeration.hpp"
#include "parsers/read.hpp"
#include "test/support/brute_force.hpp"
#include "test/support/census.hpp"
#include "test/support/random_instances.hpp"

#include <fmt/core.h>

#include <bit>

using namespace ratchet;
using namespace ratchet::test;

namespace {

/// A formula on six variables, with as few brackets as its reading needs, and its truth table.
struct Written {
    std::string text;
    std::uint64_t table = 0;
    /// How tightly its top connective binds.
    std::uint32_t rank = 0;

    [[nodiscard]] std::string from_rank(std::uint32_t least) const { return rank >= least ? text : "(" + text + ")"; }
};

Written random_written(Random& random, int depth) {
    constexpr std::uint32_t tightest = 5;
    if (depth == 0 || random.below(8) == 0) {
        const std::uint32_t var = random.below(7);
        std::uint64_t table = 0;
        for (std::uint32_t row = 0; row < 64; ++row) {
            table |= std::uint64_t{var == 6 ? 1 : row >> var & 1U} << row;
        }
        return {var == 6 ? "true" : std::string(1, static_cast<char>('p' + var)), table, tightest};
    }
    const Written a = random_written(random, depth - 1);
    const std::uint32_t rank = random.below(tightest + 1);
    if (rank == tightest) {
        return {"~" + a.from_rank(rank), ~a.table, rank};
    }
    const Written b = random.below(8) == 0 ? a : random_written(random, depth - 1);
    constexpr std::array spellings{"<=>", "=>", "\\/", "xor", "/\\"};
    const std::array tables{~(a.table ^ b.table), ~a.table | b.table, a.table | b.table, a.table ^ b.table,
                            a.table & b.table};
    return {fmt::format("{} {} {}", a.from_rank(rank == 1 ? 2 : rank), spellings[rank], b.from_rank(rank)),
            tables[rank], rank};
}

std::string random_term(Random& random, int depth) {
    const std::uint32_t kind = depth == 0 ? 0 : random.below(6);
    if (kind < 3) {
        return std::string(1, static_cast<char>('a' + random.below(3)));
    }
    const std::string first = random_term(random, depth - 1);
    return kind < 5 ? fmt::format("(f {})", first) : fmt::format("(g {} {})", first, random_term(random, 0));
}

/// Clauses on a few equations, some of them soft.
std::string random_script(Random& random, std::uint32_t equations) {
    std::vector<std::string> atoms(equations);
    for (std::string& atom : atoms) {
        const std::string left = random_term(random, 2);
        atom = fmt::format("(= {} {})", left, random_term(random, 1));
    }
    std::string script = "(declare-sort U 0)(declare-const a U)(declare-const b U)(declare-const c U)"
                         "(declare-fun f (U) U)(declare-fun g (U U) U)";
    for (std::uint32_t count = 0; count < 3 * equations; ++count) {
        const bool is_soft = random.below(3) != 0;
        script += is_soft ? "(assert-soft (or" : "(assert (or";
        for (const Lit lit : random_literals(random, equations, is_soft ? 1 + random.below(2) : 2 + random.below(2))) {
            script += lit.negated() ? " (not " + atoms[lit.var()] + ")" : " " + atoms[lit.var()];
        }
        script += is_soft ? fmt::format(") :weight {})", random.below(5)) : "))";
    }
    return script + "(check-sat)";
}

Options random_options(Random& random) {
    Options options{.mode = static_cast<Mode>(random.below(4)),
                    .search = random.below(4) == 0 ? classic_settings(random) : random_settings(random)};
    options.search.theory_learning = random.below(4) != 0;
    options.search.tuning.slice = 5 + random.below(200);
    options.threads = random.below(8) == 0 ? 3 : 1;
    return options;
}

} // namespace

TEST_CASE("a formula has the models of its truth table, under every option") {
    Random random(113);
    Tally tally;
    for (int round = 0; round < 1000; ++round) {
        const Written written = random_written(random, 1 + round % 6);
        INFO(written.text);
        const Problem problem = read_problem(written.text, "a.for", {}).problem;
        const CallResult result = Session(problem, random_options(random)).solve({});
        REQUIRE(result.status == (written.table != 0 ? Status::satisfiable : Status::unsatisfiable));
        std::uint32_t row = 0;
        for (Var var = 0; result.best && var < problem.variable_count; ++var) {
            row |= (result.best->values.value(var) ? 1U : 0U) << (problem.names[var][0] - 'p');
        }
        REQUIRE((!result.best || ((written.table >> row & 1U) != 0 && evaluate(problem, result.best->values))));

        EnumerationObserver counter;
        const Census census = census_of(problem, random_options(random), {}, counter);
        REQUIRE(census.solutions * (1 << (6 - problem.variable_count)) == std::popcount(written.table));
        tally(result.best ? "models" : "refutations", 1);
    }
    tally.require({"models", "refutations"});
}

TEST_CASE("equations agree with brute force under every option") {
    Random random(114);
    Tally tally;
    for (int round = 0; round < 300; ++round) {
        const std::string script = random_script(random, 4 + random.below(5));
        INFO(script);
        const Problem problem = read_problem(script, "a.smt2", {}, Scope::everything).problem;
        const std::optional<Integer> best = optimum(problem);
        for (int attempt = 0; attempt < 4; ++attempt) {
            const CallResult result = Session(problem, random_options(random)).solve({});
            REQUIRE(result.status != Status::unknown);
            REQUIRE((result.best ? std::optional(result.best->cost) : std::nullopt) == best);
            REQUIRE((!best || evaluate(problem, result.best->values) == best));
            for (const Counter& counter : result.progress.counters) {
                tally(counter.name, counter.value);
            }
        }
        tally("refutations", best ? 0 : 1);
    }
    tally.require(
        {"theory_conflicts", "theory_propagations", "congruences", "cores", "flipped_decisions", "refutations"});
}
