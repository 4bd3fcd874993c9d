#include "pb/local/model_walk.hpp"
#include "test/support/bench.hpp"

using namespace ratchet;
using namespace ratchet::test;

TEST_CASE("the walk offers only solutions, and nearly always gets from the worst to the best") {
    Random random(77);
    Tally tally;
    int walks = 0;
    int optima = 0;
    for (int round = 0; round < 400; ++round) {
        INFO("round ", round);
        SearchSettings settings = random_settings(random);
        settings.restarts = false;
        settings.keeps_preferences = true;
        Bench bench(program_for(random, round), settings);
        const std::vector<Assignment> models = all_models(bench.formula);
        const Objective& objective = bench.formula.objective;
        if (models.empty() || objective.terms.empty()) {
            continue;
        }
        const auto is_cheaper = [&](const Assignment& a, const Assignment& b) {
            return objective.cost(a) < objective.cost(b);
        };
        bench.incumbent.offer(*std::max_element(models.begin(), models.end(), is_cheaper), "test");
        CHECK_FALSE(ModelWalk(bench.engine(), bench.context).advance({.ticks = 30'000}));
        ++walks;
        optima += bench.incumbent.cost() == bench.optimum ? 1 : 0;
        bench.add_to(tally);
    }
    CHECK(100 * optima > 95 * walks);
    tally.require({"walk_steps", "walk_improvements"});
}
