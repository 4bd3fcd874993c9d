#include "encodings/linearise.hpp"
#include "test/support/brute_force.hpp"
#include "test/support/random_instances.hpp"

using namespace ratchet;
using namespace ratchet::test;

TEST_CASE("each solution's cheapest extension costs what the solution does") {
    Random random(9);
    int with_helpers = 0;
    for (int round = 0; round < 400; ++round) {
        INFO("round ", round);
        const Problem problem = random_problem(random, static_cast<Format>(round % 4), 3, round % 3 == 0 ? 65 : 3);
        const Formula formula = linearise(problem);
        if (formula.variable_count > 11) {
            continue;
        }
        with_helpers += formula.variable_count > problem.variable_count ? 1 : 0;
        const std::vector<Assignment> models = all_models(formula);
        for_each_assignment(problem.variable_count, [&](const Assignment& values) {
            std::optional<Integer> cheapest;
            for (Assignment model : models) {
                const Integer cost = formula.objective.cost(model);
                model.resize(values.size());
                cheapest = model == values ? std::min(cheapest.value_or(cost), cost) : cheapest;
            }
            const std::optional<Integer> expected = evaluate(problem, values);
            REQUIRE(cheapest.has_value() == expected.has_value());
            if (expected) {
                REQUIRE(*cheapest == (problem.maximises() ? -*expected : *expected));
            }
        });
    }
    CHECK(with_helpers > 100);
}

TEST_CASE("linearising stops when asked") {
    Random random(10);
    Terminator stop;
    stop.request();
    const Problem problem = random_problem(random, Format::cnf, 5, 1);
    Lineariser lineariser(problem);
    CHECK_THROWS_AS(lineariser.catch_up(&stop), Interrupted);
    CHECK(lineariser.catch_up(nullptr));
    CHECK(lineariser.formula().clauses.size() == problem.clauses.size());
}
