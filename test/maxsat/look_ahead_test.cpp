#include "maxsat/look_ahead.hpp"
#include "test/support/bench.hpp"

using namespace ratchet;
using namespace ratchet::test;

TEST_CASE("branch and bound on local cores agrees with brute force") {
    Random random(71);
    Tally tally;
    for (int round = 0; round < 900; ++round) {
        INFO("round ", round);
        Bench bench(random_program(random, 10 + random.below(3), std::array{0U, 2U, 5U, 55U}[round % 4]),
                    random_settings(random));
        REQUIRE(LookAhead::suits(bench.formula.objective));
        LookAhead search(bench.engine(), bench.context);
        bench.finish(search);
        bench.add_to(tally);
    }
    tally.require({"local_cores", "merged_local_cores", "bound_conflicts", "look_ahead_hardenings"});
}

TEST_CASE("local cores never claim more than every completion pays") {
    Random random(72);
    std::int64_t total = 0;
    for (int round = 0; round < 600; ++round) {
        INFO("round ", round);
        Bench bench(random_program(random, 11, round % 4), {});
        Probe* const probe = bench.engine().probe();
        const Lit decision = random_literal(random, 11);
        if (probe == nullptr || !probe->trail().is_open(decision) || !probe->assume(decision)) {
            continue;
        }
        probe->begin();
        LocalCores cores(bench.context);
        const std::int64_t found = cores.find(*probe, INT64_MAX);
        total += found;
        for (const Assignment& model : all_models(bench.formula)) {
            Integer paid;
            for (const auto& [weight, lit] : bench.formula.objective.terms) {
                paid += probe->trail().is_open(lit) && model.satisfies(lit) ? weight : Integer();
            }
            REQUIRE((paid >= found || !satisfies_all(model, cores.premises())));
        }
    }
    CHECK(total > 300);
}
