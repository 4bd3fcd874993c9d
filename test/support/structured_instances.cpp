#include "test/support/structured_instances.hpp"

#include "test/support/random_instances.hpp"

#include <bit>

namespace ratchet::test {

namespace {

void add_parity(ClauseList& clauses, const std::vector<Lit>& literals) {
    for (std::uint32_t flips = 0; flips < (1U << literals.size()); ++flips) {
        if (std::popcount(flips) % 2 == 0) {
            std::vector<Lit> clause = literals;
            for (std::uint32_t index = 0; index < clause.size(); ++index) {
                clause[index] = ((flips >> index) & 1U) != 0 ? ~clause[index] : clause[index];
            }
            clauses.add(clause);
        }
    }
}

void add_and_gate(ClauseList& clauses, const std::vector<Lit>& pins) {
    clauses.add(std::array{~pins[0], pins[1]});
    clauses.add(std::array{~pins[0], pins[2]});
    clauses.add(std::array{pins[0], ~pins[1], ~pins[2]});
}

} // namespace

Formula random_circuit(Random& random, Var variables, bool with_inequalities) {
    Formula formula;
    formula.variable_count = formula.first_helper = variables;
    const std::uint32_t gate_share = random.below(6);
    for (Var count = variables * 3 / 4 + random.below(variables / 4); count > 0; --count) {
        const std::uint32_t choice = random.below(12);
        if (choice < gate_share) {
            add_and_gate(formula.clauses, random_literals(random, variables, 3));
        } else if (choice == 11 && with_inequalities) {
            formula.inequalities.push_back(random_inequality(random, variables, 3));
        } else {
            add_parity(formula.clauses, random_literals(random, variables, choice == 10 ? 2 : 3 + random.below(2)));
        }
    }
    return formula;
}

} // namespace ratchet::test
