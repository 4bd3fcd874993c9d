#include "test/support/optimising.hpp"

using namespace ratchet;
using namespace ratchet::test;

namespace {

Bounds solved_at(int cost) {
    return {.best = std::make_shared<const Solution>(Solution{Assignment(1), cost})};
}

} // namespace

TEST_CASE("bounds that contradict each other are an error, in either order") {
    const auto post_both = [](const Bounds& first, const Bounds& second) {
        SharedBounds shared;
        shared.post(first);
        shared.post(second);
        return shared.get().are_final;
    };
    CHECK_FALSE(post_both({.lower = 4}, solved_at(5)));
    CHECK(post_both({.lower = 5}, solved_at(5)));
    CHECK_THROWS_AS(post_both({.lower = 6}, solved_at(5)), std::logic_error);
    CHECK_THROWS_AS(post_both(solved_at(5), {.lower = 6}), std::logic_error);
    CHECK_THROWS_AS(post_both({.are_final = true}, solved_at(5)), std::logic_error);
}

TEST_CASE("a solution below a false lower bound is never taken for an optimum") {
    Formula formula;
    formula.variable_count = 2;
    formula.clauses.add(std::array{Lit::positive(0), Lit::positive(1)});
    formula.objective.terms = {{3, Lit::positive(0)}, {2, Lit::positive(1)}};
    for (const std::uint32_t threads : {1, 3}) {
        Exchange exchange;
        exchange.bounds.post({.lower = 6});
        Optimiser optimiser(formula, {.mode = Mode::gray_box, .search = {}, .threads = threads}, nullptr, &exchange);
        CHECK_THROWS_AS(optimiser.solve({}), std::logic_error);
    }
}
