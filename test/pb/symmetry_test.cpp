#include "pb/symmetry/breaking.hpp"
#include "pb/symmetry/projection.hpp"
#include "test/support/bench.hpp"

#include <set>

using namespace ratchet;
using namespace ratchet::test;

namespace {

/// Requires that an optimal solution is left.
int count_solutions_lost(Bench& bench, const SymmetryBreaking& breaking) {
    if (breaking.symmetries() == 0) {
        return 0;
    }
    Engine& engine = bench.engine();
    breaking.add_to(engine);
    int lost = 0;
    std::optional<Integer> best;
    for (const Assignment& model : all_models(bench.formula)) {
        std::vector<Lit> literals;
        for (Var var = 0; var < model.size(); ++var) {
            literals.push_back(model.literal(var));
        }
        const Integer cost = bench.formula.objective.cost(model);
        if (engine.solve(literals) == Outcome::satisfiable) {
            best = std::min(cost, best.value_or(cost));
        } else {
            ++lost;
        }
    }
    REQUIRE(best == bench.optimum);
    return lost;
}

/// At most one of the literals, by a chain of new variables.
void add_ladder(Formula& formula, const std::vector<Lit>& literals) {
    for (std::size_t index = 0; index + 1 < literals.size(); ++index) {
        const Lit rung = Lit::positive(formula.variable_count++);
        formula.clauses.add(std::array{~literals[index], rung});
        formula.clauses.add(std::array{~rung, ~literals[index + 1]});
        if (index > 0) {
            formula.clauses.add(std::array{Lit::negative(rung.var() - 1), rung});
        }
    }
}

} // namespace

TEST_CASE("symmetry breaking loses solutions but never the optimum") {
    Random random(63);
    int lost = 0;
    for (int round = 0; round < 500; ++round) {
        INFO("round ", round);
        Bench bench(random_program(random, 8, round % 3), {});
        bench.engine().add_variables(random.below(3));
        lost += count_solutions_lost(bench, {bench.formula, {.ticks = round % 5 == 0 ? 300U : 100'000U}});
    }
    CHECK(lost > 500);
}

TEST_CASE("a ladder does not hide that its literals are interchangeable") {
    Random random(68);
    for (int round = 0; round < 100; ++round) {
        INFO("round ", round);
        Formula formula;
        formula.variable_count = formula.first_helper = 4 + random.below(3);
        const std::vector<Lit> choices = random_literals(random, formula.variable_count, formula.variable_count);
        formula.clauses.add(choices);
        add_ladder(formula, choices);
        Bench bench(std::move(formula), {});
        const SymmetryBreaking breaking(bench.formula, {.ticks = 100'000});
        // Conjugates come on top of the generators, of which nauty gives fewer than there are literals.
        REQUIRE(breaking.symmetries() >= choices.size());
        REQUIRE(count_solutions_lost(bench, breaking) > 0);
    }
}

TEST_CASE("the binary clauses without their relays allow just what they allowed with them") {
    Random random(69);
    Tally tally;
    for (int round = 0; round < 600; ++round) {
        INFO("round ", round);
        constexpr Var variables = 9;
        Formula formula;
        formula.variable_count = formula.first_helper = variables;
        for (std::uint32_t count = 4 + random.below(12); count > 0; --count) {
            formula.clauses.add(random_literals(random, variables, 2));
        }
        for (const Lit lit : random_literals(random, variables, 2 + random.below(4))) {
            formula.objective.terms.push_back({1, lit});
        }
        const Projection projection = project_relays(formula, round % 4 == 0 ? random.below(10) : 1000);
        Formula projected;
        projected.variable_count = variables;
        for (const auto& [first, second] : projection.binary_clauses) {
            REQUIRE_FALSE((projection.is_relay[first.var()] || projection.is_relay[second.var()]));
            projected.clauses.add(std::array{first, second});
            tally("units", first == second ? 1 : 0);
        }
        const auto kept_parts = [&](const Formula& whole) {
            std::set<std::uint32_t> parts;
            for (const Assignment& model : all_models(whole)) {
                std::uint32_t part = 0;
                for (Var var = 0; var < variables; ++var) {
                    part = 2 * part + (!projection.is_relay[var] && model.satisfies(Lit::positive(var)) ? 1 : 0);
                }
                parts.insert(part);
            }
            return parts;
        };
        // A contradiction among the relays alone is not passed on. There is then no solution to lose.
        const auto allowed = kept_parts(formula);
        REQUIRE((allowed.empty() || allowed == kept_parts(projected)));
        tally(std::ranges::count(projection.is_relay, true) > 0 ? "followed" : "given_up", 1);

        Bench bench(std::move(formula), {});
        tally("lost", count_solutions_lost(bench, {bench.formula, {.ticks = 100'000}}));
    }
    tally.require({"units", "followed", "given_up", "lost"});
}
