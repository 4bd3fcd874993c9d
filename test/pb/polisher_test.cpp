#include "core/engine.hpp"
#include "pb/incumbent.hpp"
#include "pb/polisher.hpp"
#include "test/support/brute_force.hpp"
#include "test/support/random_instances.hpp"

using namespace ratchet;
using namespace ratchet::test;

TEST_CASE("polishing keeps a model a model, and finds a saving if one flip gives any") {
    Random random(11);
    std::array<std::size_t, 2> cleared{};
    for (int round = 0; round < 200; ++round) {
        Formula formula = random_formula(random, 8, interesting_bits[round % interesting_bits.size()]);
        for (const Lit lit : random_literals(random, 8, 6)) {
            formula.objective.terms.push_back({random_magnitude(random, 4), lit});
        }
        sort_by_falling_coefficient(formula.objective.terms);
        formula.helpers.assign(random.below(9), false);
        formula.helpers.resize(8, true);
        const ConstraintStore store(formula);
        for (const Assignment& model : all_models(formula)) {
            const auto saves = [&](const WeightedLit& term) {
                Assignment flipped = model;
                flipped.make_true(~term.literal);
                return flipped != model && satisfies(flipped, formula);
            };
            for (const bool once : {false, true}) {
                Assignment polished = model;
                cleared[once] += once ? polish_by_sweeping(store, polished) : polish(store, polished);
                REQUIRE(satisfies(polished, formula));
                const bool has_saved = formula.objective.cost(polished) < formula.objective.cost(model);
                REQUIRE((has_saved || polished == model));
                REQUIRE((once || has_saved == std::ranges::any_of(formula.objective.terms, saves)));
            }
        }
    }
    CHECK(std::min(cleared[0], cleared[1]) > 100);
}

TEST_CASE("polishing once stops paying for a soft constraint that another flip has mended") {
    const Lit costly = Lit::positive(0);
    const Lit relaxation = Lit::positive(1);
    Formula formula;
    formula.variable_count = 2;
    formula.helpers = {false, true};
    formula.clauses.add(std::array{~costly, relaxation});
    formula.objective.terms = {{5, relaxation}, {1, costly}};
    Assignment model(2);
    model.make_true(costly);
    model.make_true(relaxation);
    CHECK(polish_by_sweeping(ConstraintStore(formula), model) == 2);
    CHECK(model == Assignment(2));
}

TEST_CASE("polishing once stops paying for a soft row that holds by costly literals") {
    Formula formula;
    formula.variable_count = 3;
    formula.helpers = {false, false, true};
    const std::array lits{Lit::positive(0), Lit::positive(1), Lit::positive(2)};
    formula.clauses.add(std::array{lits[0]});
    formula.inequalities.push_back({.terms = {{2, lits[2]}, {1, lits[0]}, {1, lits[1]}}, .degree = 2});
    formula.inequalities.push_back({.terms = {{1, lits[1]}}, .degree = 1});
    formula.objective.terms = {{1, lits[0]}, {1, lits[1]}, {1, lits[2]}};
    Assignment model(3);
    for (const Lit lit : lits) {
        model.make_true(lit);
    }
    CHECK(polish_by_sweeping(ConstraintStore(formula), model) == 1);
    CHECK_FALSE(model.satisfies(lits[2]));
}

TEST_CASE("a formula that outgrows the cache gets a first model with nothing to spare") {
    constexpr Var variables = 220'000;
    Random random(12);
    Formula formula;
    formula.variable_count = variables;
    for (Var var = 0; var < variables; ++var) {
        formula.objective.terms.push_back({1, Lit::positive(var)});
        const auto any = [&](Var third) { return Lit::positive(3 * random.below(variables / 3) + third); };
        formula.clauses.add(std::array{any(0), any(1), any(2)});
        formula.clauses.add(std::array{any(0), any(1), any(2)});
        formula.inequalities.push_back({.terms = {{3, any(0)}, {2, any(1)}, {2, any(2)}}, .degree = 3});
    }
    Engine engine(SearchSettings{});
    engine.load(formula);
    // All true, so that there is much to clear.
    Assignment dearest(variables);
    for (const WeightedLit& term : formula.objective.terms) {
        dearest.make_true(term.literal);
    }
    REQUIRE(engine.solve() == Outcome::satisfiable);
    for (const Assignment& model : {engine.model(), dearest}) {
        const ConstraintStore store(formula);
        SharedBounds bounds;
        Incumbent incumbent(store, nullptr, bounds, nullptr, Tuning(), [] {});
        REQUIRE(incumbent.offer(model, "test"));
        Assignment polished = incumbent.values();
        CHECK(formula.is_satisfied_by(polished));
        CHECK(polish_by_sweeping(store, polished) == 0);
        CHECK(incumbent.cost() < std::int64_t{variables} * 3 / 4);
    }
}
