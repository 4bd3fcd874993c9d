#include "core/engine.hpp"
#include "encodings/encoded_sum.hpp"
#include "encodings/totalizer.hpp"
#include "test/support/brute_force.hpp"
#include "test/support/random_instances.hpp"

#include <set>

using namespace ratchet;
using namespace ratchet::test;

namespace {

constexpr std::array encodings{SumEncoding::totalizer, SumEncoding::sorter, SumEncoding::bdd, SumEncoding::adder};

/// Collects clauses, and judges them by search and by plain unit propagation.
class Judge {
public:
    explicit Judge(Var inputs) : inputs_(inputs), variables_(inputs) { engine_.add_variables(inputs); }

    void tighten(EncodedSum& sum, const Integer& bound) { add(sum.at_most(bound, variables_).value()); }

    void add(const ClauseDraft& draft) {
        variables_ += draft.new_variables();
        engine_.add_variables(draft.new_variables());
        for (std::size_t index = 0; index < draft.clauses().size(); ++index) {
            clauses_.add(draft.clauses()[index]);
            engine_.add_clause(draft.clauses()[index]);
        }
    }

    bool allows(const Assignment& values, std::vector<Lit> assumptions = {}) {
        for (Var var = 0; var < inputs_; ++var) {
            assumptions.push_back(values.literal(var));
        }
        return engine_.solve(assumptions) == Outcome::satisfiable;
    }

    void check_meaning(const std::vector<WeightedLit>& terms, const Integer& bound) {
        for_each_assignment(
            inputs_, [&](const Assignment& values) { REQUIRE(allows(values) == (value_of(terms, values) <= bound)); });
    }

    /// Whichever terms are true, each that no longer fits must be propagated to false.
    void check_arc_consistency(const std::vector<WeightedLit>& terms, const Integer& bound) const {
        for_each_assignment(inputs_, [&](const Assignment& values) {
            const Integer slack = bound - value_of(terms, values);
            if (slack < 0) {
                return;
            }
            std::vector<char> holds(2 * std::size_t{variables_});
            for (const WeightedLit& term : terms) {
                holds[term.literal.index()] = values.satisfies(term.literal) ? 1 : 0;
            }
            propagate(holds);
            for (const auto& [coefficient, lit] : terms) {
                REQUIRE((holds[(~lit).index()] != 0) == (!values.satisfies(lit) && coefficient > slack));
            }
        });
    }

private:
    void propagate(std::vector<char>& holds) const {
        const auto is_open = [&](Lit lit) { return holds[(~lit).index()] == 0; };
        for (bool changed = true; std::exchange(changed, false);) {
            for (std::size_t index = 0; index < clauses_.size(); ++index) {
                const auto clause = clauses_[index];
                if (std::count_if(clause.begin(), clause.end(), is_open) == 1) {
                    changed |=
                        std::exchange(holds[std::find_if(clause.begin(), clause.end(), is_open)->index()], 1) == 0;
                }
            }
        }
    }

    Var inputs_;
    Var variables_;
    ClauseList clauses_;
    Engine engine_{SearchSettings()};
};

std::vector<WeightedLit> equal_terms(Var count, const Integer& coefficient) {
    std::vector<WeightedLit> terms;
    for (Var var = 0; var < count; ++var) {
        terms.push_back({coefficient, Lit(var, var % 3 == 0)});
    }
    return terms;
}

std::vector<WeightedLit> random_terms(Random& random, Var count, std::uint32_t bits) {
    std::vector<WeightedLit> terms = equal_terms(count, 1);
    for (WeightedLit& term : terms) {
        term.coefficient = random_magnitude(random, random.below(4) == 0 ? 1 + random.below(bits) : bits);
    }
    return terms;
}

/// Each of the bounds by itself, and then all of them in turn on one encoding.
void check_bounds(const std::vector<WeightedLit>& terms, SumEncoding encoding,
                  const std::set<Integer, std::greater<>>& bounds, bool arc_consistent) {
    const auto inputs = static_cast<Var>(terms.size());
    EncodedSum tightened(terms, encoding, SIZE_MAX);
    Judge of_tightened(inputs);
    for (const Integer& bound : bounds) {
        INFO("encoding ", static_cast<int>(encoding), " terms ", inputs, " bound ", bound);
        EncodedSum fresh(terms, encoding, SIZE_MAX);
        Judge of_fresh(inputs);
        of_fresh.tighten(fresh, bound);
        of_tightened.tighten(tightened, bound);
        for (Judge* judge : {&of_fresh, &of_tightened}) {
            judge->check_meaning(terms, bound);
            if (arc_consistent) {
                judge->check_arc_consistency(terms, bound);
            }
        }
    }
    REQUIRE_FALSE(tightened.fell_back());
}

bool propagates_weights_fully(SumEncoding encoding) {
    return encoding == SumEncoding::totalizer || encoding == SumEncoding::bdd;
}

std::set<Integer, std::greater<>> every_bound(const std::vector<WeightedLit>& terms) {
    std::set<Integer, std::greater<>> bounds;
    for (Integer bound = sum_of_coefficients(terms); bound >= -1; bound -= 1) {
        bounds.insert(bound);
    }
    return bounds;
}

} // namespace

TEST_CASE("every encoding states every cardinality bound, and all but adders propagate fully") {
    for (const SumEncoding encoding : encodings) {
        for (Var count = 0; count <= 8; ++count) {
            const std::vector<WeightedLit> terms = equal_terms(count, count == 4 ? 3 : 1);
            check_bounds(terms, encoding, every_bound(terms), encoding != SumEncoding::adder);
        }
    }
}

TEST_CASE("every encoding states every bound on small weights") {
    Random random(31);
    for (int round = 0; round < 16; ++round) {
        INFO("round ", round);
        const std::vector<WeightedLit> terms = random_terms(random, 2 + round % 4, 1 + round / 4);
        for (const SumEncoding encoding : encodings) {
            check_bounds(terms, encoding, every_bound(terms), propagates_weights_fully(encoding));
        }
    }
}

TEST_CASE("every encoding tells apart sums that differ by one, at every width") {
    Random random(32);
    for (const std::uint32_t bits : interesting_bits) {
        INFO("bits ", bits);
        const std::vector<WeightedLit> terms = random_terms(random, bits > 32 ? 4 : 6, bits);
        std::set<Integer, std::greater<>> bounds;
        for (int count = 0; count < 2; ++count) {
            Integer reachable;
            for (const WeightedLit& term : terms) {
                reachable += random.coin() ? term.coefficient : 0;
            }
            bounds.insert({reachable, reachable - 1});
        }
        for (const SumEncoding encoding : encodings) {
            check_bounds(terms, encoding, bounds, propagates_weights_fully(encoding));
        }
    }
}

TEST_CASE("a totalizer extends to any count, in any order") {
    constexpr Var inputs = 7;
    const std::vector<WeightedLit> terms = equal_terms(inputs, 1);
    std::vector<Lit> literals(inputs);
    std::transform(terms.begin(), terms.end(), literals.begin(), [](const WeightedLit& term) { return term.literal; });
    Totalizer totalizer(literals);
    Judge judge(inputs);
    Var variables = inputs;
    int highest = -1;
    for (const int count : {0, 1, 4, 2, 6, 5, 3}) {
        ClauseDraft draft(variables, SIZE_MAX, nullptr);
        const Lit more = totalizer.more_than(static_cast<std::size_t>(count), draft);
        CHECK((draft.clauses().size() > 0) == (count > highest));
        highest = std::max(highest, count);
        variables += draft.new_variables();
        judge.add(draft);
        for_each_assignment(inputs, [&](const Assignment& values) {
            REQUIRE(judge.allows(values, {~more}) == (value_of(terms, values) <= count));
        });
    }
}

TEST_CASE("adders take over wherever the budget runs out") {
    Random random(33);
    const std::vector<WeightedLit> terms = random_terms(random, 5, 4);
    const Integer total = sum_of_coefficients(terms);
    for (const SumEncoding encoding : encodings) {
        std::set<bool> outcomes;
        for (std::size_t budget = 0; budget < 400; budget += 1 + budget / 3) {
            INFO("encoding ", static_cast<int>(encoding), " budget ", budget);
            EncodedSum sum(terms, encoding, budget);
            Judge judge(5);
            for (const Integer& bound : {total * 3 / 4, total / 2, total / 3}) {
                judge.tighten(sum, bound);
                judge.check_meaning(terms, bound);
            }
            outcomes.insert(sum.fell_back());
        }
        CHECK(outcomes == (encoding == SumEncoding::adder ? std::set{false} : std::set{false, true}));
    }
}

TEST_CASE("an encoding stops when asked, and can be asked again") {
    Terminator stop;
    stop.request();
    Random random(34);
    for (const auto& terms : {equal_terms(6, 1), random_terms(random, 6, 3)}) {
        const Integer bound = sum_of_coefficients(terms) / 2;
        for (const SumEncoding encoding : encodings) {
            EncodedSum sum(terms, encoding, SIZE_MAX);
            CHECK_FALSE(sum.at_most(bound, 6, &stop).has_value());
            Judge judge(6);
            judge.tighten(sum, bound);
            judge.check_meaning(terms, bound);
            CHECK_FALSE(sum.fell_back());
        }
    }
}

TEST_CASE("a BDD is reduced, and may be deeper than the stack") {
    // Any two of these terms fit and no three do, so the diagram is that of a cardinality constraint.
    std::vector<WeightedLit> uneven = equal_terms(12, 1000);
    for (WeightedLit& term : uneven) {
        term.coefficient += static_cast<int>(term.literal.var());
    }
    const auto nodes = [](const std::vector<WeightedLit>& terms, const Integer& bound) {
        const auto inputs = static_cast<Var>(terms.size());
        return EncodedSum(terms, SumEncoding::bdd, SIZE_MAX).at_most(bound, inputs).value().new_variables();
    };
    CHECK(nodes(uneven, 2500) == nodes(equal_terms(12, 1), 2));
    CHECK(nodes(equal_terms(100'000, 1), 99'999) == 99'999);
}
