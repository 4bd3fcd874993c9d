#include "core/learn/arithmetic.hpp"
#include "test/support/brute_force.hpp"
#include "test/support/random_instances.hpp"

using namespace ratchet;
using namespace ratchet::test;

TEST_CASE("normalising keeps a sum's value") {
    Random random(2);
    for (int round = 0; round < 200; ++round) {
        std::vector<WeightedLit> terms;
        for (int count = 0; count < 8; ++count) {
            const Integer magnitude = random_magnitude(random, round % 2 == 0 ? 2 : 70);
            terms.push_back({random.coin() ? magnitude : -magnitude, random_literal(random, 4)});
        }
        std::vector<WeightedLit> normal = terms;
        const Integer constant = normalise(normal);
        CHECK(normal.size() <= 4);
        CHECK(std::all_of(normal.begin(), normal.end(), [](const auto& term) { return term.coefficient > 0; }));
        for_each_assignment(4, [&](const Assignment& values) {
            REQUIRE(value_of(normal, values) + constant == value_of(terms, values));
        });
    }
}

TEST_CASE("the canonical form is equivalent, and a cardinality where one will do") {
    Random random(3);
    Derivation steps(false);
    for (int round = 0; round < 300; ++round) {
        const Inequality original = random_inequality(random, 6, interesting_bits[round % interesting_bits.size()]);
        Inequality canonical = original;
        make_canonical(canonical, steps);
        for_each_assignment(
            6, [&](const Assignment& values) { REQUIRE(satisfies(values, canonical) == satisfies(values, original)); });
    }
    Inequality any_two{{{9, Lit::positive(0)}, {7, Lit::positive(1)}, {6, Lit::positive(2)}}, 12};
    make_canonical(any_two, steps);
    CHECK(any_two.terms.front().coefficient == 1);
    CHECK(any_two.degree == 2);
}

TEST_CASE("weakening and dividing is sound and divides the slack") {
    Random random(4);
    Derivation steps(false);
    const auto is_false = [](Lit lit) { return lit.var() % 2 == 0; };
    for (int round = 0; round < 300; ++round) {
        const Inequality original = random_inequality(random, 6, 6);
        const Integer divisor = random_magnitude(random, 4);
        Inequality divided = original;
        weaken_and_divide(divided, divisor, steps, is_false);
        CHECK(slack_of(divided, is_false) * divisor <= slack_of(original, is_false));
        for_each_assignment(6, [&](const Assignment& values) {
            REQUIRE((!satisfies(values, original) || satisfies(values, divided)));
        });
    }
}
