#include "api/enumeration.hpp"
#include "encodings/linearise.hpp"
#include "parsers/read.hpp"
#include "pb/integer/bound_propagator.hpp"
#include "pb/integer/integer_columns.hpp"
#include "test/support/brute_force.hpp"
#include "test/support/integer_programs.hpp"
#include "test/support/optimising.hpp"

#include <numeric>
#include <set>

using namespace ratchet;
using namespace ratchet::test;

namespace {

Problem problem_of(const std::string& text) {
    return read_problem(text, "program.lp", std::nullopt).problem;
}

IntegerProgram::Point point_of(const Problem& problem, const Assignment& values) {
    IntegerProgram::Point point;
    for (Var var = 0; var < problem.variable_count; ++var) {
        point.push_back(std::stoll(problem.stated_value(var, values).to_string()));
    }
    return point;
}

void check_program(const IntegerProgram& program, std::optional<std::int64_t> best, const Options& options,
                   Tally& tally) {
    INFO(program.lp_text());
    const Problem problem = problem_of(program.lp_text());
    const CallResult result = Session(problem, options).solve({});
    REQUIRE(result.status == (best ? Status::optimal : Status::unsatisfiable));
    tally(best ? "optima" : "refutations", 1);
    if (best) {
        const IntegerProgram::Point point = point_of(problem, result.best->values);
        REQUIRE(program.is_solution(point));
        REQUIRE(dot(program.objective, point) == *best);
        REQUIRE(result.best->cost == *best);
    }
    for (const Counter& counter : result.progress.counters) {
        tally(counter.name, counter.value);
    }
}

/// By dynamic programming over the stock.
std::int64_t least_lot_sizing_cost(const IntegerProgram& program) {
    const std::int64_t capacity = program.columns[1].high;
    constexpr std::int64_t never = INT32_MAX;
    std::vector<std::int64_t> by_stock(capacity + 1, never);
    by_stock[0] = 0;
    for (std::size_t period = 0; period < program.rows.size() / 2; ++period) {
        const std::int64_t* const prices = &program.objective[3 * period];
        std::vector<std::int64_t> next(capacity + 1, never);
        for (std::int64_t before = 0; before <= capacity; ++before) {
            for (std::int64_t after = 0; after <= capacity; ++after) {
                const std::int64_t made = after + program.rows[2 * period].bound - before;
                if (made >= 0 && made <= capacity) {
                    const std::int64_t cost = (made > 0 ? prices[0] : 0) + made * prices[1] + after * prices[2];
                    next[after] = std::min(next[after], by_stock[before] + cost);
                }
            }
        }
        by_stock = next;
    }
    return *std::min_element(by_stock.begin(), by_stock.end());
}

/// By trying each order of the jobs.
std::int64_t least_one_machine_cost(const IntegerProgram& program, const IntegerProgram::Point& lengths) {
    std::vector<std::size_t> order(lengths.size());
    std::iota(order.begin(), order.end(), 0);
    std::int64_t least = INT64_MAX;
    for (bool more = true; more; more = std::ranges::next_permutation(order).found) {
        std::int64_t time = 0;
        std::int64_t cost = 0;
        for (const std::size_t job : order) {
            time = std::max(time, program.columns[job].low);
            cost += program.objective[job] * time;
            time += lengths[job];
        }
        least = std::min(least, cost);
    }
    return least;
}

class CostList : public EnumerationObserver {
public:
    CostList(const IntegerProgram& program, const Problem& problem) : program_(program), problem_(problem) {}

    void on_model(const Assignment& values) override {
        const IntegerProgram::Point point = point_of(problem_, values);
        REQUIRE(program_.is_solution(point));
        REQUIRE(seen_.insert(point).second);
        costs.push_back(dot(program_.objective, point));
    }

    std::vector<std::int64_t> costs;

private:
    const IntegerProgram& program_;
    const Problem& problem_;
    std::set<IntegerProgram::Point> seen_;
};

CallResult solve_text(const std::string& text) {
    const Problem problem = problem_of(text);
    return Session(problem, {}).solve({});
}

} // namespace

TEST_CASE("integer programs agree with brute force under mixed options") {
    Random random(230);
    Tally tally;
    for (int round = 0; round < 400; ++round) {
        INFO("round ", round);
        const IntegerProgram program = random_integer_program(random, 20'000, 2 + random.below(6));
        const std::vector<std::int64_t> costs = program.costs();
        for (int repeat = 0; repeat < 3; ++repeat) {
            check_program(program, costs.empty() ? std::nullopt : std::optional(costs[0]), mixed_options(random),
                          tally);
        }
    }
    tally.require({"optima", "refutations", "bound_implications", "bound_conflicts", "integer_jumps"});
}

TEST_CASE("lot sizing agrees with a dynamic program, and is cut by aggregation") {
    Random random(231);
    Tally tally;
    for (int round = 0; round < 40; ++round) {
        INFO("round ", round);
        const IntegerProgram program = lot_sizing(random, 3 + random.below(3), 4 + random.below(8));
        Options options = mixed_options(random);
        options.mode = Mode::automatic;
        options.lp = Switch::on;
        check_program(program, least_lot_sizing_cost(program), options, tally);
    }
    tally.require({"aggregation_cuts"});
}

TEST_CASE("schedules for one machine agree with brute force, and count as disjunctive") {
    Random random(235);
    Tally tally;
    for (int round = 0; round < 25; ++round) {
        INFO("round ", round);
        IntegerProgram::Point lengths(3 + random.below(3));
        std::ranges::generate(lengths, [&] { return between(random, 4, 12); });
        const IntegerProgram program = one_machine(random, lengths);
        CHECK(BoundPropagator::is_disjunctive(linearise(problem_of(program.lp_text()))));
        Options options = mixed_options(random);
        options.mode = Mode::automatic;
        check_program(program, least_one_machine_cost(program, lengths), options, tally);
    }
    tally.require({"bound_implications", "bound_conflicts"});
    CHECK_FALSE(BoundPropagator::is_disjunctive(linearise(problem_of(lot_sizing(random, 5, 10).lp_text()))));
}

TEST_CASE("fixed charges agree with brute force, by implied bounds and by branching on order literals") {
    Random random(233);
    Tally tally;
    for (int round = 0; round < 12; ++round) {
        const IntegerProgram program = fixed_charges(random);
        const std::int64_t best = program.costs().at(0);
        for (int repeat = 0; repeat < 8; ++repeat) {
            check_program(program, best, {.mode = Mode::gray_box, .search = random_settings(random), .lp = Switch::on},
                          tally);
        }
    }
    tally.require({"implied_bound_cuts", "order_literals"});
}

TEST_CASE("rows of long decimals agree with brute force") {
    Random random(234);
    Tally tally;
    for (int round = 0; round < 150; ++round) {
        IntegerProgram program = random_integer_program(random, 20'000, 2 + random.below(4));
        for (IntegerProgram::Row& row : program.rows) {
            const std::int64_t scale = std::int64_t{1} << (28 + random.below(8));
            row.sense = row.sense == 0 ? 1 : row.sense;
            row.bound *= scale;
            for (std::int64_t& coefficient : row.coefficients) {
                coefficient = coefficient * scale + coefficient * between(random, -999, 999);
            }
        }
        const std::vector<std::int64_t> costs = program.costs();
        Options options = mixed_options(random);
        options.lp = Switch::on;
        check_program(program, costs.empty() ? std::nullopt : std::optional(costs[0]), options, tally);
    }
    tally.require({"optima", "refutations", "lp_solves"});
}

TEST_CASE("a row that is too wide for the LP is divided down, and not dropped") {
    Formula formula;
    formula.variable_count = 3;
    formula.integers = {{{1, Lit::positive(0)}, {2, Lit::positive(1)}, {4, Lit::positive(2)}}};
    constexpr std::int64_t factor = (std::int64_t{1} << (Matrix::coefficient_bits - 2)) - 1;
    BasicInequality<std::int64_t> row{
        .terms = {{4 * factor, Lit::positive(2)}, {2 * factor, Lit::positive(1)}, {factor, Lit::positive(0)}},
        .degree = 5 * factor};
    Derivation steps(false);
    REQUIRE(IntegerColumns(formula).restore(row, steps));
    const std::int64_t unit = row.terms.front().coefficient;
    CHECK(7 * unit <= std::int64_t{1} << Matrix::coefficient_bits);
    CHECK(4 * unit < row.degree);
    CHECK(row.degree <= 5 * unit);
}

TEST_CASE("an integer program's solutions are listed once each, and the best in order") {
    Random random(232);
    Tally tally;
    for (int round = 0; round < 200; ++round) {
        const IntegerProgram program = random_integer_program(random, 200, 1 + random.below(3));
        INFO(program.lp_text());
        const Problem problem = problem_of(program.lp_text());
        std::vector<std::int64_t> costs = program.costs();
        Session session(problem, mixed_options(random));

        CostList all(program, problem);
        REQUIRE(enumerate_solutions(session, {}, all, nullptr).complete);
        REQUIRE(std::is_permutation(all.costs.begin(), all.costs.end(), costs.begin(), costs.end()));

        EnumerationRequest request;
        request.best = 1 + random.below(12);
        CostList best(program, problem);
        REQUIRE(enumerate_solutions(session, request, best, nullptr).complete);
        tally(costs.size() > *request.best ? "cut_short" : "exhausted", 1);
        costs.resize(std::min<std::size_t>(costs.size(), *request.best));
        REQUIRE(best.costs == costs);
    }
    tally.require({"cut_short", "exhausted"});
}

TEST_CASE("an integer without a bound gets one from the rows or from a cost") {
    for (const char* const text : {"Max\n 3 x + 2 y\nst\n x + y <= 7\n x - y <= 3\nGeneral\n x y\nEnd\n",
                                   "Min\n 3 x + 2 y\nst\n 2 x + y >= 12\n x - y <= 3\nGeneral\n x y\nEnd\n"}) {
        const CallResult result = solve_text(text);
        REQUIRE(result.status == Status::optimal);
        CHECK(result.best->cost == 19);
        CHECK_FALSE(result.stated_range);
    }
}

TEST_CASE("nothing is claimed about integers that were searched only in a stated range") {
    const CallResult unbounded = solve_text("Max\n x + y\nst\n 2 x - 3 y = 1\nGeneral\n x y\nEnd\n");
    CHECK(unbounded.status == Status::satisfiable);
    CHECK(unbounded.stated_range);
    const CallResult distant = solve_text("Min\n 0 x\nst\n x - 1e19 y = 0\n y - 1e19 z = 0\n z - w >= 1\n w - z >= -1\n"
                                          "General\n x y z w\nEnd\n");
    CHECK(distant.status != Status::unsatisfiable);
}
