#pragma once

#include "pb/strategy.hpp"
#include "test/support/brute_force.hpp"
#include "test/support/random_instances.hpp"
#include "test/support/structured_instances.hpp"

namespace ratchet::test {

/// Absent if there is no model.
inline std::optional<Integer> least_cost(const Formula& formula) {
    std::optional<Integer> best;
    for (const Assignment& model : all_models(formula)) {
        best = std::min(formula.objective.cost(model), best.value_or(formula.objective.cost(model)));
    }
    return best;
}

/// What one strategy needs to work on a small formula, with brute force looking on.
struct Bench {
    Bench(Formula given, const SearchSettings& search_settings)
        : formula(std::move(given)), settings(search_settings), optimum(least_cost(formula)) {}

    /// Loaded with the formula.
    Engine& engine() {
        if (!owned_engine) {
            owned_engine.emplace(settings);
            owned_engine->load(formula);
        }
        return *owned_engine;
    }

    /// Runs the strategy to its end, which must be the optimum, and checks each lower bound on the way.
    void finish(Strategy& strategy) {
        for (int slices = 0; !strategy.advance({.ticks = settings.tuning.slice}) && !incumbent.is_optimal(); ++slices) {
            REQUIRE(slices < 100'000);
            REQUIRE((!optimum || incumbent.lower_bound() <= *optimum));
        }
        REQUIRE(incumbent.exists() == optimum.has_value());
        REQUIRE((!optimum || incumbent.cost() == *optimum));
    }

    void add_to(Tally& tally) const {
        tally.add(counts);
        tally.add(owned_engine ? owned_engine->statistics() : Statistics());
        tally(optimum ? "optima" : "refutations", 1);
    }

    Formula formula;
    SearchSettings settings;
    std::optional<Integer> optimum;
    StrategyCounts counts;
    ConstraintStore store{formula};
    SharedBounds bounds;
    Incumbent incumbent{store, nullptr, bounds, nullptr, settings.tuning, [this] {
                            REQUIRE(formula.is_satisfied_by(incumbent.values()));
                            REQUIRE(formula.objective.cost(incumbent.values()) == incumbent.cost());
                        }};
    Context context{incumbent, settings, counts};
    std::optional<Engine> owned_engine;
};

/// A structured formula of 8 to 12 variables, of a width that changes with the round.
inline Formula program_for(Random& random, int round) {
    const std::uint32_t bits =
        round % 3 == 0 ? interesting_bits[round / 3 % interesting_bits.size()] : 2 + random.below(6);
    return random_program(random, 8 + random.below(5), bits);
}

} // namespace ratchet::test
