#include "core/engine.hpp"
#include "core/store/trail.hpp"
#include "test/support/brute_force.hpp"
#include "test/support/random_instances.hpp"

#include <set>

using namespace ratchet;
using namespace ratchet::test;

namespace {

/// Notes the decisions at each fixpoint.
struct Onlooker : Listener {
    std::vector<std::vector<Lit>> paths;

    [[nodiscard]] bool follows_search() const override { return true; }
    void on_model(GrayBox& /*search*/) override {}
    void on_fixpoint(GrayBox& search) override {
        std::vector<Lit>& path = paths.emplace_back();
        for (std::uint32_t level = 1; level <= search.trail().level(); ++level) {
            path.push_back(search.trail().decision(level));
        }
    }
};

Lit literal(int number) {
    return {static_cast<Var>(std::abs(number)), number < 0};
}

Formula formula_of(const std::vector<std::vector<int>>& clauses) {
    Formula formula;
    formula.variable_count = 12;
    for (const std::vector<int>& numbers : clauses) {
        std::vector<Lit> clause(numbers.size());
        std::transform(numbers.begin(), numbers.end(), clause.begin(), literal);
        formula.clauses.add(clause);
    }
    return formula;
}

Lit first_decision(const Formula& formula, Branching branching, std::uint64_t seed = 0) {
    Engine engine({.branching = branching, .seed = seed, .tuning = {}});
    engine.load(formula);
    Onlooker onlooker;
    engine.solve({}, {}, &onlooker);
    return onlooker.paths.at(1).at(0);
}

/// Whether the conflict can be reached from a decision of its level without passing this node.
bool is_bypassed(const ImplicationGraph& graph, Lit gate) {
    std::set<Lit> reached;
    const auto is_reached = [&](const std::vector<Lit>& causes) {
        return std::any_of(causes.begin(), causes.end(), [&](Lit cause) { return reached.contains(cause); });
    };
    for (const auto& [lit, level, is_decision, causes] : graph.nodes) {
        if (lit != gate && level == graph.nodes.back().level && (is_decision || is_reached(causes))) {
            reached.insert(lit);
        }
    }
    return is_reached(graph.conflict);
}

void check_graph(const ImplicationGraph& graph, const Formula& formula) {
    const std::vector<Assignment> models = all_models(formula);
    std::set<Lit> earlier;
    for (const ImplicationGraph::Node& node : graph.nodes) {
        REQUIRE(node.is_decision == node.causes.empty());
        REQUIRE(std::all_of(node.causes.begin(), node.causes.end(), [&](Lit lit) { return earlier.contains(lit); }));
        earlier.insert(node.literal);
        for (const Assignment& model : models) {
            REQUIRE((node.is_decision || !satisfies_all(model, node.causes) || model.satisfies(node.literal)));
        }
    }
    for (const Assignment& model : models) {
        REQUIRE((!satisfies_all(model, graph.conflict) && satisfies_any(model, graph.learned_clause)));
    }
    for (const Lit lit : graph.learned_clause) {
        REQUIRE(earlier.contains(~lit));
    }
    const auto last_gate = std::find_if(graph.nodes.rbegin(), graph.nodes.rend(),
                                        [&](const auto& node) { return !is_bypassed(graph, node.literal); });
    REQUIRE(last_gate->literal == ~graph.learned_clause.front());
}

} // namespace

TEST_CASE("each classic heuristic decides as it is defined") {
    // 9 is the most frequent, but in a satisfied clause or in long ones. 2 and 3 lead in the short ones, and 3 both
    // ways.
    const Formula formula = formula_of({{11},
                                        {11, 2},
                                        {11, 2, 1},
                                        {-9, 4, 5},
                                        {-9, 5, 6},
                                        {-9, 6, 7},
                                        {-9, 7, 8},
                                        {2, 4},
                                        {2, 5},
                                        {2, 6},
                                        {-3, 7},
                                        {-3, 8},
                                        {3, 10}});
    CHECK(first_decision(formula, Branching::dlis) == literal(-9));
    CHECK(first_decision(formula, Branching::moms) == literal(-3));
    std::set<Lit> drawn;
    for (std::uint64_t seed = 0; seed < 300; ++seed) {
        drawn.insert(first_decision(formula, Branching::random, seed));
    }
    CHECK(drawn.size() == 22);
}

TEST_CASE("DPLL learns nothing, never restarts, and never comes back to a branch") {
    Random random(111);
    Tally tally;
    for (int round = 0; round < 100; ++round) {
        Formula formula;
        formula.variable_count = 30;
        for (int count = 0; count < 140; ++count) {
            formula.clauses.add(random_literals(random, 30, 3));
        }
        SearchSettings settings = classic_settings(random);
        settings.learning = Learning::none;
        // Root simplification would restart it.
        settings.tuning.simplify_ticks_per_word = UINT32_MAX;
        Engine engine(settings);
        Engine reference{SearchSettings()};
        engine.load(formula);
        reference.load(formula);
        Onlooker onlooker;
        REQUIRE(engine.solve({}, {}, &onlooker) == reference.solve());
        REQUIRE(engine.statistics().learned_clauses + engine.statistics().restarts == 0);
        onlooker.paths.erase(std::unique(onlooker.paths.begin(), onlooker.paths.end()), onlooker.paths.end());
        std::set<std::vector<Lit>> seen;
        for (std::size_t step = 1; step < onlooker.paths.size(); ++step) {
            const bool goes_down = onlooker.paths[step].size() > onlooker.paths[step - 1].size();
            REQUIRE(seen.insert(onlooker.paths[step]).second >= goes_down);
        }
        tally.add(engine.statistics());
    }
    tally.require({"flipped_decisions", "forgotten"});
}

TEST_CASE("a conflict's graph is sound, shows the first UIP, and does not change the search") {
    Random random(112);
    int graphs = 0;
    for (int round = 0; round < 1500; ++round) {
        INFO("round ", round);
        const Formula formula = random_formula(random, 10, 1 + random.below(6));
        const SearchSettings settings{.learning = Learning::clauses, .seed = random.next(), .tuning = {}};
        Engine engine(settings);
        Engine unwatched(settings);
        engine.load(formula);
        unwatched.load(formula);
        engine.watch({1 + random.below(3), [&](const ImplicationGraph& graph) {
                          ++graphs;
                          check_graph(graph, formula);
                      }});
        REQUIRE(engine.solve() == unwatched.solve());
        REQUIRE(engine.statistics().ticks == unwatched.statistics().ticks);
    }
    CHECK(graphs > 100);
}
