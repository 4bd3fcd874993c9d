#include "api/enumeration.hpp"
#include "test/support/brute_force.hpp"
#include "test/support/census.hpp"
#include "test/support/random_instances.hpp"

#include <set>

using namespace ratchet;
using namespace ratchet::test;

namespace {

/// The projected variables' values, as bits.
std::uint32_t key_of(const Assignment& values, const EnumerationRequest& request) {
    std::uint32_t key = 0;
    for (Var var = 0; var < values.size(); ++var) {
        const bool projected =
            !request.projection || std::count(request.projection->begin(), request.projection->end(), var) > 0;
        key = 2 * key + (projected && values.value(var) ? 1 : 0);
    }
    return key;
}

EnumerationRequest random_request(Random& random, Var variables) {
    EnumerationRequest request;
    request.optimal = random.below(3) == 0;
    request.list_models = random.below(3) != 0;
    if (random.coin()) {
        request.projection.emplace(random.below(variables + 1));
        std::generate(request.projection->begin(), request.projection->end(), [&] { return random.below(variables); });
    }
    if (random.below(4) == 0) {
        request.limit = 1 + random.below(6);
    }
    return request;
}

struct Collector : EnumerationObserver {
    std::vector<Assignment> models;
    void on_model(const Assignment& values) override { models.push_back(values); }
};

} // namespace

TEST_CASE("enumeration agrees with brute force under every option") {
    Random random(20);
    Tally tally;
    for (int round = 0; round < 1200; ++round) {
        INFO("round ", round);
        const Problem problem =
            random_problem(random, static_cast<Format>(round % 4), 4 + random.below(7), round % 5 == 0 ? 70 : 2);
        const EnumerationRequest request = random_request(random, problem.variable_count);
        const std::optional<Integer> best = optimum(problem);
        const auto counts = [&](const Assignment& values) {
            const std::optional<Integer> cost = evaluate(problem, values);
            return cost && (!request.optimal || cost == best);
        };
        std::set<std::uint32_t> expected;
        for_each_assignment(problem.variable_count, [&](const Assignment& values) {
            if (counts(values)) {
                expected.insert(key_of(values, request));
            }
        });
        const std::size_t wanted = std::min<std::size_t>(expected.size(), request.limit.value_or(SIZE_MAX));

        for (const Mode mode : {Mode::black_box, Mode::gray_box}) {
            Collector collector;
            const Census census = census_of(
                problem, {.mode = mode, .search = round % 7 == 0 ? classic_settings(random) : random_settings(random)},
                request, collector);
            REQUIRE(census.solutions == static_cast<std::int64_t>(wanted));
            REQUIRE((request.limit == expected.size() || census.complete == (wanted == expected.size())));
            std::set<std::uint32_t> listed;
            for (const Assignment& model : collector.models) {
                REQUIRE(counts(model));
                REQUIRE(listed.insert(key_of(model, request)).second);
            }
            REQUIRE(listed.size() == (request.list_models ? wanted : 0));
            for (const Counter& counter : census.counters) {
                tally(counter.name, counter.value);
                REQUIRE((mode == Mode::black_box || counter.name != "injections" || counter.value == 0));
            }
            tally("cut short", census.complete ? 0 : 1);
        }
    }
    tally.require({"cut short", "conflicts", "restarts", "forgotten"});
}

TEST_CASE("the two enumerators agree where the search has real work to do") {
    Random random(21);
    Tally tally;
    for (int round = 0; round < 60; ++round) {
        INFO("round ", round);
        Problem problem = random_problem(random, Format::cnf, 40, 1);
        problem.clauses.resize(std::min<std::size_t>(problem.clauses.size(), 150));
        EnumerationRequest request{.projection = std::vector<Var>{1, 3, 5, 8, 13, 21, 22, 23, 34}, .limit = {}};
        EnumerationObserver silent;
        const Census reference = census_of(problem, {.mode = Mode::black_box, .search = {}}, request, silent);
        Options options{.mode = Mode::gray_box, .search = random_settings(random)};
        options.search.extended_resolution = options.search.lazy_simplification = Switch::on;
        const Census census = census_of(problem, options, request, silent);
        REQUIRE(census.solutions == reference.solutions);
        for (const Counter& counter : census.counters) {
            tally(counter.name, counter.value);
        }
    }
    tally.require({"extensions", "lazy_fixed", "lazy_removed_literals"});
}

TEST_CASE("variables in no constraint are counted without being listed") {
    Problem problem;
    problem.format = Format::cnf;
    problem.variable_count = 102;
    problem.literal_pool = {Lit::positive(0), Lit::positive(1)};
    problem.clauses.push_back({.literals = {0, 2}, .weight = {}});
    EnumerationObserver silent;
    const Census census = census_of(problem, {}, {.projection = {}, .limit = {}, .list_models = false}, silent);
    CHECK(census.solutions == Integer(Int128{3} << 100U));
    CHECK(census.complete);
}
