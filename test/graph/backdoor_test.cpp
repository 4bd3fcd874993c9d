#include "core/graph/backdoor.hpp"
#include "core/model/clause.hpp"
#include "test/graph/clause_lists.hpp"
#include "test/support/brute_force.hpp"

#include <bit>

using namespace ratchet;
using namespace ratchet::test;

namespace {

/// By the definition: under every assignment to the set, each clause is true or at most binary.
bool is_backdoor(const std::vector<Clause>& clauses, std::uint32_t set) {
    const auto has = [](std::uint32_t bits, Lit lit) { return ((bits >> lit.var()) & 1U) != 0; };
    for (std::uint32_t values = set;; values = (values - 1) & set) {
        for (const Clause& clause : clauses) {
            std::size_t open = 0;
            bool satisfied = false;
            for (const Lit lit : clause) {
                open += has(set, lit) ? 0 : 1;
                satisfied = satisfied || (has(set, lit) && has(values, lit) != lit.negated());
            }
            if (!satisfied && open > 2) {
                return false;
            }
        }
        if (values == 0) {
            return true;
        }
    }
}

} // namespace

TEST_CASE("binary clauses, repeats and tautologies need no backdoor") {
    CHECK(two_sat_backdoor({}, 0).empty());
    CHECK(two_sat_backdoor(list_of({{}, {1}, {1, 2}, {1, 2, 2, 1}, {1, -1, 2, 3, 4}}), 4).empty());
}

TEST_CASE("a variable that is spare only while another stays is not dropped with it") {
    CHECK(two_sat_backdoor(list_of({{1, 2, 3, 4, 5}}), 5).size() == 3);
    CHECK(two_sat_backdoor(list_of({{1, 2, 3}, {-3, 4, 5}, {3, 6, 7}}), 7) == std::vector<Var>{2});
}

TEST_CASE("a backdoor is valid, minimal, and on small formulas nearly always the smallest") {
    Random random(4);
    constexpr int rounds = 100;
    int smallest = 0;
    std::size_t members = 0;
    for (int round = 0; round < rounds; ++round) {
        INFO("round ", round);
        const Var variables = 3 + random.below(7);
        const ClauseList input = untidy_clauses(random, variables, random.below(25));
        std::vector<Clause> clauses;
        for (Clause& clause : unpack(input)) {
            if (make_distinct(clause)) {
                clauses.push_back(clause);
            }
        }

        const std::vector<Var> backdoor = two_sat_backdoor(input, variables);
        REQUIRE(std::adjacent_find(backdoor.begin(), backdoor.end(), std::greater_equal<>()) == backdoor.end());
        std::uint32_t set = 0;
        for (const Var var : backdoor) {
            set |= 1U << var;
        }
        REQUIRE(is_backdoor(clauses, set));
        for (const Var var : backdoor) {
            REQUIRE_FALSE(is_backdoor(clauses, set & ~(1U << var)));
        }

        bool beaten = false;
        for (std::uint32_t other = 0; other < (1U << variables); ++other) {
            beaten = beaten || (std::popcount(other) < std::popcount(set) && is_backdoor(clauses, other));
        }
        smallest += beaten ? 0 : 1;
        members += backdoor.size();
    }
    CHECK(members > rounds);
    CHECK(smallest >= rounds * 95 / 100);
}
