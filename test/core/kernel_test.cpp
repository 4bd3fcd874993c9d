#include "core/search/kernel.hpp"
#include "test/support/brute_force.hpp"
#include "test/support/random_instances.hpp"

#include <set>

using namespace ratchet;
using namespace ratchet::test;

namespace {

/// Straight from the definition: under the levels up to this one, not falsified and implying nothing new.
bool is_fixpoint(const Inequality& inequality, const Trail& trail, std::uint32_t level) {
    Integer slack = -inequality.degree;
    Integer largest_open;
    for (const auto& [coefficient, lit] : inequality.terms) {
        const bool open = trail.is_open(lit) || trail.level(lit) > level;
        slack += open || trail.is_true(lit) ? coefficient : Integer();
        largest_open = open ? std::max(largest_open, coefficient) : largest_open;
    }
    return largest_open <= slack;
}

/// Random decisions, backjumps and injections on a bare kernel, with the invariant checked throughout.
class InjectionWalk {
public:
    InjectionWalk(Random& random, std::uint32_t bits) : random_(random), bits_(bits) {
        kernel_.add_variables(variables);
    }

    void step(Tally& tally) {
        const std::uint32_t choice = random_.below(10);
        if (choice < 7) {
            decide();
        } else if (choice == 7) {
            kernel_.backjump(random_.below(trail_.level() + 1));
        } else {
            inject(tally);
        }
        while (!kernel_.refuted() && kernel_.propagate() != Ref::none) {
            tally("conflicts", 1);
            if (trail_.level() == 0) {
                kernel_.refute();
            } else {
                kernel_.backjump(trail_.level() - 1);
            }
        }
        for (std::uint32_t level = 0; level <= trail_.level() && !kernel_.refuted(); ++level) {
            for (const Inequality& inequality : added_) {
                REQUIRE(is_fixpoint(inequality, trail_, level));
            }
        }
    }

    [[nodiscard]] bool refuted() const { return kernel_.refuted(); }
    void note_kinds(std::set<Kind>& kinds) const {
        kernel_.database.arena().for_each([&](Ref ref) { kinds.insert(Kind{kernel_.database[ref].kind}); });
    }

private:
    static constexpr Var variables = 16;

    void decide() {
        if (const Lit lit = random_literal(random_, variables); trail_.is_open(lit)) {
            kernel_.decide(lit);
        }
    }

    void inject(Tally& tally) {
        const bool tighten = bound_ && random_.below(3) == 0;
        const bool clause = !tighten && random_.below(4) == 0;
        Inequality inequality = tighten ? added_[*bound_] : random_inequality(random_, variables, bits_);
        std::vector<Lit> literals;
        if (tighten) {
            inequality.degree += inequality.terms.front().coefficient / 3 + 1;
        } else if (clause) {
            literals = random_literals(random_, variables, 2 + random_.below(3));
            inequality = {.terms = {}, .degree = 1};
            std::for_each(literals.begin(), literals.end(), [&](Lit lit) { inequality.terms.push_back({1, lit}); });
        }
        const std::uint32_t before = trail_.level();
        std::uint32_t expected = 0;
        while (expected < before && is_fixpoint(inequality, trail_, expected)) {
            ++expected;
        }
        if (tighten) {
            added_[*bound_] = inequality;
            kernel_.tighten(0, inequality.degree, no_id);
            tally("tightened", 1);
        } else {
            added_.push_back(inequality);
            if (clause) {
                kernel_.add_clause(literals, no_id);
            } else if (!bound_) {
                bound_ = added_.size() - 1;
                kernel_.pin(inequality);
            } else {
                kernel_.add(inequality);
            }
        }
        if (!kernel_.refuted()) {
            REQUIRE(trail_.level() == expected);
            tally("stayed", expected == before && before > 0 ? 1 : 0);
            tally("implied below", expected > 0 && expected < before && !kernel_.has_conflict() ? 1 : 0);
            tally("falsified below", expected < before && kernel_.has_conflict() ? 1 : 0);
        }
    }

    Random& random_;
    std::uint32_t bits_;
    Kernel kernel_{SearchSettings{}, nullptr};
    const Trail& trail_ = kernel_.trail;
    std::vector<Inequality> added_;
    std::optional<std::size_t> bound_;
};

} // namespace

TEST_CASE("after an injection every level is a fixpoint, and no level was undone needlessly") {
    Random random(5);
    Tally tally;
    std::set<Kind> kinds;
    for (int round = 0; round < 600; ++round) {
        INFO("round ", round);
        InjectionWalk walk(random, interesting_bits[round % interesting_bits.size()]);
        for (int step = 0; step < 60 && !walk.refuted(); ++step) {
            walk.step(tally);
        }
        walk.note_kinds(kinds);
    }
    tally.require({"conflicts", "tightened", "stayed", "implied below", "falsified below"});
    CHECK(kinds.size() == 6);
}

TEST_CASE("the paper's open case: an injected constraint implies a literal below its conflict") {
    Kernel kernel({}, nullptr);
    kernel.add_variables(3);
    const Lit x1 = Lit::positive(0);
    const Lit x2 = Lit::positive(1);
    const Lit x3 = Lit::positive(2);
    for (const Lit decision : {x1, ~x2, ~x3}) {
        kernel.decide(decision);
        REQUIRE(kernel.propagate() == Ref::none);
    }
    Inequality bound{{{5, x1}, {3, x2}, {1, x3}}, 6};
    kernel.add(bound);
    CHECK(kernel.trail.level() == 0);
    CHECK(kernel.trail.is_true(x1));
}

TEST_CASE("tightening a bound takes no memory") {
    for (const int weight : {1, 3}) {
        Kernel kernel({}, nullptr);
        kernel.add_variables(200);
        Inequality bound{.terms = {}, .degree = 1};
        for (Var var = 0; var < 200; ++var) {
            bound.terms.push_back({var % 2 == 0 ? 1 : weight, Lit::positive(var)});
        }
        const std::size_t number = kernel.pin(bound);
        const std::size_t words = kernel.database.arena().words();
        for (int degree = 2; degree < 190; ++degree) {
            kernel.tighten(number, degree, no_id);
        }
        CHECK(kernel.database.arena().words() == words);
        CHECK(Kind{kernel.database[kernel.database.pinned().front()].kind} ==
              (weight == 1 ? Kind::cardinality : Kind::pb32));
    }
}
