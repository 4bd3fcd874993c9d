#include "maxsat/oll/core_sum.hpp"
#include "test/support/bench.hpp"

#include <algorithm>
#include <iterator>

using namespace ratchet;
using namespace ratchet::test;

namespace {

/// Takes a clause only if the last sum of definitions implies it, whatever the variables outside the clause are.
class SummingProof final : public Proof {
public:
    void introduce(Var /*var*/) override {}
    void deleted(ConstraintId /*id*/, std::span<const Lit> /*literals*/) override {}
    ConstraintId defining(std::span<const Lit> /*clause*/) override { return no_id; }
    ConstraintId defining(const Inequality& inequality) override {
        definitions_.push_back(inequality);
        return static_cast<ConstraintId>(definitions_.size());
    }
    ConstraintId derived(const Derivation& derivation) override {
        sum_ = {};
        for (const Derivation::Step& step : derivation.steps()) {
            if (step.operation == Derivation::Operation::constraint) {
                const Inequality& definition = definitions_.at(step.operand - 1);
                sum_.terms.insert(sum_.terms.end(), definition.terms.begin(), definition.terms.end());
                sum_.degree += definition.degree;
            }
        }
        normalise(sum_);
        return 1;
    }
    ConstraintId implied(std::span<const Lit> clause) override {
        Integer most = 0;
        for (const WeightedLit& term : sum_.terms) {
            most += std::ranges::count(clause, term.literal) == 0 ? term.coefficient : Integer(0);
        }
        CHECK(most < sum_.degree);
        return 1;
    }

private:
    std::vector<Inequality> definitions_;
    Inequality sum_;
};

} // namespace

TEST_CASE("a totalizer's clauses follow from its definitions, also where it counts another's outputs") {
    constexpr Var variables = 8;
    Random random(72);
    Tally tally;
    for (int round = 0; round < 30; ++round) {
        Formula formula;
        std::vector<Lit> costly;
        for (Var var = 0; var < variables; ++var) {
            costly.emplace_back(formula.add_variable(false), random.below(2) == 0);
        }
        SearchSettings settings;
        settings.tuning.least_shared_literals = 2;
        Bench bench(formula, settings);
        SummingProof proof;
        bench.context.proof = &proof;
        CoreCounter counter(bench.engine(), bench.context);
        for (int layer = 0; layer < 3; ++layer) {
            std::vector<CoreSum> sums(2);
            for (CoreSum& sum : sums) {
                sum.literals = {costly.front(), costly.back()};
                std::copy_if(costly.begin() + 1, costly.end() - 1, std::back_inserter(sum.literals),
                             [&](Lit) { return random.below(2) == 0; });
            }
            counter.add_totalizers(std::vector{&sums.front(), &sums.back()});
            for (CoreSum& sum : sums) {
                for (std::uint32_t count = 2; count <= sum.literals.size(); ++count) {
                    costly.push_back(counter.at_least(sum, count).output);
                }
            }
        }
        bench.add_to(tally);
    }
    tally.require({"totalizer_clauses", "shared_totalizers"});
}
