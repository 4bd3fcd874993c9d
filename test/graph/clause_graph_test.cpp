#include "core/graph/clause_graph.hpp"
#include "test/graph/clause_lists.hpp"

#include <doctest/doctest.h>

#include <algorithm>

using namespace ratchet;
using namespace ratchet::test;

TEST_CASE("an arc leads to its clause's next literal, in the context of the others") {
    const ClauseGraph graph(list_of({{4, -2, 3, 1, 1}, {1, -1, 2}, {}, {5}}), 5);
    CHECK(unpack(graph.clauses()) == unpack(list_of({{1, -2, 3, 4}, {}, {5}})));
    CHECK(graph.arcs_from(Lit::positive(0)).empty());

    REQUIRE(graph.arcs_from(Lit::negative(0)).size() == 1);
    const ClauseGraph::Arc arc = graph.arcs_from(Lit::negative(0)).front();
    Clause context;
    graph.for_each_in_context(arc, [&](Lit lit) { context.push_back(lit); });
    CHECK(graph.target(arc) == Lit::negative(1));
    CHECK(context == clause_of({-3, -4}));

    CHECK(graph.target(graph.arcs_from(Lit::negative(3)).front()) == Lit::positive(0));
    CHECK_FALSE(graph.target(graph.arcs_from(Lit::negative(4)).front()).exists());
}

TEST_CASE("each literal of a clause has one arc, which spells that clause") {
    Random random(1);
    for (int round = 0; round < 100; ++round) {
        const Var variables = 1 + random.below(10);
        const ClauseGraph graph(untidy_clauses(random, variables, random.below(30)), variables);
        const std::vector<Clause> clauses = unpack(graph.clauses());
        std::vector<Clause> sources(clauses.size());
        for (std::uint32_t index = 0; index < 2 * variables; ++index) {
            const Lit lit = Lit::from_index(index);
            REQUIRE(graph.arcs_of(lit.var()).size() == graph.arcs_from(lit).size() + graph.arcs_from(~lit).size());
            for (const ClauseGraph::Arc arc : graph.arcs_from(~lit)) {
                Clause spelled{lit};
                graph.for_each_consequence(arc, [&](Lit other) { spelled.push_back(other); });
                std::sort(spelled.begin(), spelled.end());
                REQUIRE(spelled == clauses[arc.clause]);
                sources[arc.clause].push_back(lit);
            }
        }
        REQUIRE(sources == clauses);
    }
}
