#include "core/engine.hpp"
#include "core/store/trail.hpp"
#include "test/support/brute_force.hpp"
#include "test/support/random_instances.hpp"

using namespace ratchet;
using namespace ratchet::test;

namespace {

Outcome solve_in_slices(Engine& engine, std::span<const Lit> assumptions, std::uint64_t slice) {
    Outcome outcome = Outcome::unfinished;
    while (outcome == Outcome::unfinished) {
        outcome = engine.solve(assumptions, {.ticks = slice});
    }
    return outcome;
}

bool any_model_with(const std::vector<Assignment>& models, std::span<const Lit> literals) {
    return std::any_of(models.begin(), models.end(), [&](const auto& model) { return satisfies_all(model, literals); });
}

void check_call(Engine& engine, const std::vector<Assignment>& models, std::span<const Lit> assumptions,
                std::uint64_t slice, Tally& tally) {
    const Outcome outcome = solve_in_slices(engine, assumptions, slice);
    REQUIRE((outcome == Outcome::satisfiable) == any_model_with(models, assumptions));
    if (outcome == Outcome::satisfiable) {
        Assignment model = engine.model();
        model.resize(models.front().size());
        REQUIRE(satisfies_all(model, assumptions));
        REQUIRE(std::find(models.begin(), models.end(), model) != models.end());
        return;
    }
    const auto core = engine.core();
    for (const Lit lit : core) {
        REQUIRE(std::find(assumptions.begin(), assumptions.end(), lit) != assumptions.end());
    }
    REQUIRE_FALSE(any_model_with(models, core));
    tally("proper cores", !core.empty() && core.size() < assumptions.size() ? 1 : 0);
}

Formula pigeonhole(Var holes) {
    Formula formula;
    formula.variable_count = (holes + 1) * holes;
    formula.inequalities.assign(holes, {.terms = {}, .degree = std::int64_t{holes}});
    for (Var pigeon = 0; pigeon <= holes; ++pigeon) {
        std::vector<Lit> somewhere;
        for (Var hole = 0; hole < holes; ++hole) {
            somewhere.push_back(Lit::positive(pigeon * holes + hole));
            formula.inequalities[hole].terms.push_back({1, ~somewhere.back()});
        }
        formula.clauses.add(somewhere);
    }
    return formula;
}

} // namespace

TEST_CASE("incremental calls agree with brute force, and so do their cores") {
    Random random(6);
    Tally tally;
    for (int round = 0; round < 500; ++round) {
        INFO("round ", round);
        const Var variables = 8 + random.below(5);
        const std::uint32_t bits = interesting_bits[round % interesting_bits.size()];
        const Formula formula = random_formula(random, variables, bits);
        std::vector<Assignment> models = all_models(formula);
        const SearchSettings settings = random_settings(random);
        Engine engine(settings);
        engine.load(formula);
        std::vector<Lit> assumptions;
        for (int call = 0; call < 30; ++call) {
            // A shared start, so that the trail is reused.
            assumptions.resize(random.below(assumptions.size() + 1));
            for (std::uint32_t more = random.below(4); more > 0; --more) {
                assumptions.push_back(random_literal(random, variables));
            }
            check_call(engine, models, assumptions, settings.tuning.slice, tally);
            if (random.below(8) == 0) {
                const Inequality added = random_inequality(random, variables, bits);
                std::erase_if(models, [&](const Assignment& model) { return !satisfies(model, added); });
                engine.add(added);
            }
        }
        tally.add(engine.statistics());
    }
    tally.require({"proper cores", "restarts", "rephases", "forgotten", "root_simplifications", "minimised_literals",
                   "shrunk_literals", "cutting_planes_conflicts", "scaled_cuts", "learned_clauses",
                   "learned_cardinalities", "learned_pb"});
}

TEST_CASE("all settings agree on instances too large for brute force") {
    Random random(7);
    Tally tally;
    for (int round = 0; round < 60; ++round) {
        INFO("round ", round);
        const Formula formula = random_formula(random, 50, interesting_bits[round % interesting_bits.size()]);
        std::optional<Outcome> agreed;
        for (int attempt = 0; attempt < 4; ++attempt) {
            Engine engine(random_settings(random));
            engine.load(formula);
            const Outcome outcome = engine.solve();
            REQUIRE(outcome == agreed.value_or(outcome));
            REQUIRE((outcome == Outcome::unsatisfiable || satisfies(engine.model(), formula)));
            agreed = outcome;
            tally(outcome == Outcome::satisfiable ? "models" : "refutations", 1);
            tally.add(engine.statistics());
        }
    }
    tally.require({"models", "refutations", "reused_levels"});
}

TEST_CASE("a listener can enforce constraints that the engine was never given") {
    /// Injects a hidden constraint only once the search has falsified it.
    struct LazyConstraints : Listener {
        std::vector<Inequality> hidden;
        bool eager = false;
        std::uint32_t level_heard = 0;
        std::uint64_t backjumps = 0;

        [[nodiscard]] bool follows_search() const override { return eager; }
        void on_backjump(std::uint32_t level) override {
            level_heard = level;
            ++backjumps;
        }
        void on_fixpoint(GrayBox& search) override {
            REQUIRE(search.trail().level() >= level_heard);
            level_heard = search.trail().level();
            on_model(search);
        }
        void on_model(GrayBox& search) override {
            for (const Inequality& inequality : hidden) {
                Integer reachable;
                for (const auto& [coefficient, lit] : inequality.terms) {
                    reachable += search.trail().is_false(lit) ? Integer() : coefficient;
                }
                if (reachable < inequality.degree) {
                    search.add(inequality);
                }
            }
        }
    };
    Random random(8);
    Tally tally;
    for (int round = 0; round < 300; ++round) {
        INFO("round ", round);
        const Formula whole = random_formula(random, 10, interesting_bits[round % interesting_bits.size()]);
        Formula known = whole;
        LazyConstraints listener;
        listener.hidden = std::exchange(known.inequalities, {});
        listener.eager = random.coin();
        Engine engine(random_settings(random));
        engine.load(known);
        const Outcome outcome = engine.solve({}, {}, &listener);
        REQUIRE((outcome == Outcome::satisfiable) == !all_models(whole).empty());
        REQUIRE((outcome == Outcome::unsatisfiable || satisfies(engine.model(), whole)));
        tally.add(engine.statistics());
        tally("backjumps heard", listener.backjumps);
    }
    tally.require({"injections", "backjumps heard"});
}

TEST_CASE("cutting planes refute 101 pigeons in 100 holes with few conflicts") {
    for (const Learning learning : {Learning::cutting_planes, Learning::automatic}) {
        SearchSettings settings;
        settings.learning = learning;
        Engine engine(settings);
        engine.load(pigeonhole(100));
        CHECK(engine.solve({}, {.ticks = 50'000'000}) == Outcome::unsatisfiable);
        CHECK(engine.statistics().conflicts < 5000);
    }
}

TEST_CASE("a budget or a stop ends a search, and slicing does not change it") {
    SearchSettings settings;
    settings.learning = Learning::clauses;
    Engine whole(settings);
    Engine sliced(settings);
    whole.load(pigeonhole(6));
    sliced.load(pigeonhole(6));
    Terminator stop;
    stop.request();
    CHECK(sliced.solve({}, {.stop = &stop}) == Outcome::unfinished);
    CHECK(sliced.solve({}, {.ticks = 100}) == Outcome::unfinished);
    CHECK(solve_in_slices(sliced, {}, 100) == Outcome::unsatisfiable);
    CHECK(whole.solve() == Outcome::unsatisfiable);
    CHECK(sliced.statistics().ticks == whole.statistics().ticks);
    CHECK(sliced.statistics().conflicts == whole.statistics().conflicts);
}
