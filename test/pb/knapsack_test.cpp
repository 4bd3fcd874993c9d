#include "encodings/formula_builder.hpp"
#include "pb/knapsack/equal_sums.hpp"
#include "pb/knapsack/knapsack.hpp"
#include "test/support/bench.hpp"

using namespace ratchet;
using namespace ratchet::test;

namespace {

/// Equalities that a hidden assignment satisfies, unless they are `shifted`.
Formula equalities(Random& random, Var variables, std::uint32_t rows, std::uint32_t bits, int shift) {
    FormulaBuilder builder(variables);
    const std::vector<Lit> hidden = random_literals(random, variables, variables);
    for (std::uint32_t row = 0; row < rows; ++row) {
        Inequality at_least{.terms = {}, .degree = shift};
        Inequality at_most;
        for (const Lit lit : hidden) {
            const Integer size = 2 * random_magnitude(random, bits);
            const bool is_true = random.coin();
            at_least.terms.push_back({size, is_true ? lit : ~lit});
            at_most.terms.push_back({-size, is_true ? lit : ~lit});
            at_least.degree += is_true ? size : Integer();
        }
        at_most.degree = -at_least.degree;
        builder.add(at_least);
        builder.add(at_most);
    }
    builder.set_objective(builder.take_cost());
    return std::move(builder).finish();
}

Objective random_objective(Random& random, Var variables, std::uint32_t bits) {
    Objective objective{.terms = {}, .offset = -3};
    for (const Lit lit : random_literals(random, variables, variables - 1)) {
        objective.terms.push_back({random_magnitude(random, bits), lit});
    }
    sort_by_falling_coefficient(objective.terms);
    return objective;
}

} // namespace

TEST_CASE("the knapsack's dynamic program agrees with brute force") {
    Random random(66);
    Tally tally;
    for (int round = 0; round < 600; ++round) {
        INFO("round ", round);
        const std::uint32_t bits = std::array{1U, 3U, 8U, 55U}[round % 4];
        Formula formula;
        formula.variable_count = 11;
        formula.objective = random_objective(random, 11, bits);
        Inequality& row = formula.inequalities.emplace_back();
        for (const auto& [cost, lit] : formula.objective.terms) {
            row.terms.push_back(
                {random.coin() ? cost + 1 : random_magnitude(random, bits), random.below(8) == 0 ? ~lit : lit});
        }
        row.degree = sum_of_coefficients(row.terms) * static_cast<int>(random.below(22)) / 20;
        normalise(row);
        REQUIRE(Knapsack::suits(formula));
        Bench bench(formula, random_settings(random));
        if (const std::vector<Assignment> models = all_models(formula); !models.empty() && random.coin()) {
            bench.incumbent.offer(models[random.below(models.size())], "test");
        }
        Knapsack knapsack(bench.context);
        bench.finish(knapsack);
        bench.add_to(tally);
    }
    tally.require({"knapsack_states", "refutations"});
}

TEST_CASE("matching the sums of two halves agrees with brute force") {
    Random random(67);
    Tally tally;
    for (int round = 0; round < 240; ++round) {
        INFO("round ", round);
        Formula formula =
            equalities(random, 7 + random.below(4), 1 + random.below(3),
                       interesting_bits[round % interesting_bits.size()], 2 * static_cast<int>(random.below(2)));
        formula.objective = random.coin() ? random_objective(random, formula.variable_count, 4) : Objective();
        REQUIRE(EqualSums::suits(formula, Tuning()));
        Bench bench(formula, random_settings(random));
        EqualSums sums(bench.context);
        bench.finish(sums);
        bench.add_to(tally);
    }
    tally.require({"listed_sums", "optima", "refutations"});
}

TEST_CASE("marking sums solves a planted equality, and refutes an odd sum of even numbers") {
    Random random(68);
    for (int round = 0; round < 40; ++round) {
        const Formula formula = equalities(random, 45 + random.below(30), 1, 1 + random.below(14), round % 2);
        REQUIRE(EqualSums::suits(formula, Tuning()));
        const ConstraintStore store(formula);
        SharedBounds bounds;
        Incumbent incumbent(store, nullptr, bounds, nullptr, Tuning(), [] {});
        StrategyCounts counts;
        const SearchSettings settings;
        REQUIRE(EqualSums({incumbent, settings, counts}).advance({}));
        REQUIRE(incumbent.exists() == (round % 2 == 0));
        REQUIRE((!incumbent.exists() || satisfies(incumbent.values(), formula)));
    }
}

TEST_CASE("the dynamic programs keep off other formulas") {
    Random random(69);
    Formula formula = equalities(random, 8, 2, 4, 0);
    formula.clauses.add(random_literals(random, 8, 3));
    CHECK_FALSE(EqualSums::suits(formula, Tuning()));
    CHECK_FALSE(Knapsack::suits(formula));
    CHECK_FALSE(EqualSums::suits(equalities(random, 60, 2, 4, 0), Tuning()));
    CHECK_FALSE(EqualSums::suits(equalities(random, 60, 1, 40, 0), Tuning()));
}
