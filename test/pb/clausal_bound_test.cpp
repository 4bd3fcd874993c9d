#include "encodings/linearise.hpp"
#include "pb/linear/black_box.hpp"
#include "test/support/brute_force.hpp"
#include "test/support/random_instances.hpp"
#include "test/support/silent_proof.hpp"

using namespace ratchet;
using namespace ratchet::test;

namespace {

/// Runs the driver to the end and checks its answer. If `interrupted`, it is stopped at some solutions.
StrategyCounts check_driver(const Problem& problem, Random& random, BoundEncoding encoding, bool interrupted,
                            Proof* proof = nullptr) {
    const Formula formula = linearise(problem);
    const SearchSettings settings = random_settings(random);
    Engine engine(settings, proof);
    engine.load(formula);
    Terminator stop;
    const ConstraintStore store(formula);
    SharedBounds bounds;
    Incumbent incumbent(store, nullptr, bounds, proof, settings.tuning, [&] {
        if (interrupted && random.coin()) {
            stop.request();
        }
    });
    StrategyCounts counts;
    BlackBoxDriver driver(engine, {incumbent, settings, counts, proof}, encoding);
    while (!driver.advance({settings.tuning.slice, &stop}) && !incumbent.is_optimal()) {
        stop.withdraw();
    }
    const std::optional<Integer> best = optimum(problem);
    REQUIRE(incumbent.exists() == best.has_value());
    if (best) {
        REQUIRE(incumbent.cost() == (problem.maximises() ? -*best : *best));
    }
    REQUIRE(engine.statistics().injections == 0);
    return counts;
}

} // namespace

TEST_CASE("black-box agrees with brute force under every encoding of its bound") {
    Random random(41);
    for (const auto encoding : {SumEncoding::totalizer, SumEncoding::sorter, SumEncoding::bdd, SumEncoding::adder}) {
        Tally within_budget;
        Tally over_budget;
        for (int round = 0; round < 72; ++round) {
            INFO("encoding ", static_cast<int>(encoding), " round ", round);
            const std::uint32_t bits =
                round % 2 == 0 ? round % 3 : interesting_bits[round / 2 % interesting_bits.size()];
            const auto format = static_cast<Format>(random.below(3));
            const Problem problem = random_problem(random, format, 4 + random.below(bits > 8 ? 2 : 5), bits);
            const std::size_t budget = round % 5 == 0 ? random.below(40) : 20'000;
            const StrategyCounts statistics = check_driver(problem, random, {encoding, budget}, round % 3 == 0);
            (statistics.bound_adder_fallbacks == 0 ? within_budget : over_budget).add(statistics);
        }
        within_budget.require({"bound_variables", "bound_clauses"});
        if (encoding != SumEncoding::adder) {
            over_budget.require({"bound_adder_fallbacks"});
        }
    }
}

TEST_CASE("black-box states its bound natively when it writes a proof") {
    Random random(42);
    Problem problem = random_problem(random, Format::wcnf, 8, 3);
    std::erase_if(problem.clauses, [](const Problem::Clause& clause) { return !clause.soft; });
    SilentProof proof;
    CHECK(check_driver(problem, random, {}, false).bound_clauses > 0);
    CHECK(check_driver(problem, random, {}, false, &proof).bound_clauses == 0);
}
