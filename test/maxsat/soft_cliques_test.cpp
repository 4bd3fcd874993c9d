#include "maxsat/oll/oll.hpp"
#include "test/support/bench.hpp"

using namespace ratchet;
using namespace ratchet::test;

TEST_CASE("core-guided search from soft cliques agrees with brute force") {
    Random random(50);
    std::uint64_t cliques = 0;
    for (int round = 0; round < 240; ++round) {
        INFO("round ", round);
        Formula formula;
        formula.variable_count = 10;
        const std::vector<Lit> costly = random_literals(random, 10, 9);
        for (const Lit lit : costly) {
            const std::uint32_t bits = interesting_bits[round % interesting_bits.size()] - 1;
            formula.objective.terms.push_back({random_magnitude(random, bits), lit});
        }
        sort_by_falling_coefficient(formula.objective.terms);
        for (std::uint32_t count = 5 + random.below(40); count > 0; --count) {
            const std::vector<Lit> ends = random_literals(random, 9, 2);
            formula.clauses.add(std::array{costly[ends[0].var()], costly[ends[1].var()]});
        }
        Bench bench(formula, random_settings(random));
        Oll driver(bench.engine(), bench.context);
        bench.finish(driver);
        cliques += bench.counts.soft_cliques;
    }
    CHECK(cliques > 240);
}
