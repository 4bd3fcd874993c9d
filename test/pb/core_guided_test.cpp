#include "maxsat/soft_cliques.hpp"
#include "pb/cores/core_guided.hpp"
#include "test/support/bench.hpp"

using namespace ratchet;
using namespace ratchet::test;

TEST_CASE("core-guided search agrees with brute force, natively and with totalizers") {
    Random random(70);
    Tally tally;
    for (int round = 0; round < 900; ++round) {
        INFO("round ", round);
        Formula formula = program_for(random, round);
        formula.inequalities.resize(round % 2 == 0 ? 0 : formula.inequalities.size());
        Bench bench(formula, random_settings(random));
        bench.engine().allow_elimination();
        CoreGuidedDriver driver(bench.engine(), bench.context);
        if (random.coin()) {
            add_soft_cliques(bench.engine(), bench.context, driver.reformulation());
        }
        bench.finish(driver);
        bench.add_to(tally);
    }
    tally.require(
        {"cores", "cardinality_cores", "totalizer_clauses", "exhausted_cores", "soft_cliques", "strata", "hardened"});
}
