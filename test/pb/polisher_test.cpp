#include "pb/polisher.hpp"
#include "test/support/brute_force.hpp"
#include "test/support/random_instances.hpp"

using namespace ratchet;
using namespace ratchet::test;

TEST_CASE("polishing keeps a model a model, and finds a saving if one flip gives any") {
    Random random(11);
    std::size_t total_cleared = 0;
    for (int round = 0; round < 200; ++round) {
        Formula formula = random_formula(random, 8, interesting_bits[round % interesting_bits.size()]);
        for (const Lit lit : random_literals(random, 8, 6)) {
            formula.objective.terms.push_back({random_magnitude(random, 4), lit});
        }
        sort_by_falling_coefficient(formula.objective.terms);
        Polisher polisher(formula);
        for (const Assignment& model : all_models(formula)) {
            const auto saves = [&](const WeightedLit& term) {
                Assignment flipped = model;
                flipped.make_true(~term.literal);
                return flipped != model && satisfies(flipped, formula);
            };
            Assignment polished = model;
            total_cleared += polisher.polish(polished);
            REQUIRE(satisfies(polished, formula));
            REQUIRE((formula.objective.cost(polished) < formula.objective.cost(model)) ==
                    std::any_of(formula.objective.terms.begin(), formula.objective.terms.end(), saves));
        }
    }
    CHECK(total_cleared > 100);
}
