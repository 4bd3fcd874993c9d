#include "core/equality/congruence.hpp"
#include "core/util/random.hpp"

#include <doctest/doctest.h>

#include <algorithm>
#include <numeric>

using namespace ratchet;

namespace {

using Term = Equations::Term;

Equations random_equations(Random& random) {
    const Term constants = 3 + random.below(6);
    Equations equations{.term_count = constants + random.below(14), .applications = {}, .atoms = {}};
    for (Term term = constants; term < equations.term_count; ++term) {
        equations.applications.push_back({term, random.below(random.coin() ? 2 : term), random.below(term)});
    }
    for (Var var = 0; var < 30; ++var) {
        equations.atoms.push_back({var, random.below(equations.term_count), random.below(equations.term_count)});
    }
    return equations;
}

/// By the definition: a label for each term's class.
std::vector<Term> closure_of(const Equations& equations, const std::vector<Var>& assumed) {
    std::vector<Term> labels(equations.term_count);
    std::iota(labels.begin(), labels.end(), 0);
    const auto join = [&](Term a, Term b) {
        std::replace(labels.begin(), labels.end(), Term{labels[a]}, Term{labels[b]});
    };
    for (const Var var : assumed) {
        join(equations.atoms[var].left, equations.atoms[var].right);
    }
    for (std::vector<Term> before; before != labels;) {
        before = labels;
        for (const auto& first : equations.applications) {
            for (const auto& second : equations.applications) {
                if (labels[first.function] == labels[second.function] &&
                    labels[first.argument] == labels[second.argument] &&
                    labels[first.result] != labels[second.result]) {
                    join(first.result, second.result);
                }
            }
        }
    }
    return labels;
}

} // namespace

TEST_CASE("congruence closure follows the definition through any undoing, and its explanations suffice") {
    Random random(110);
    std::uint64_t congruences = 0;
    std::uint64_t shortcuts = 0;
    for (int round = 0; round < 150; ++round) {
        INFO("round ", round);
        const Equations equations = random_equations(random);
        Congruence congruence(equations);
        std::vector<Var> assumed;
        std::vector<std::size_t> marks;
        const auto is_assumed = [&](Var var) { return std::count(assumed.begin(), assumed.end(), var) > 0; };
        for (int step = 0; step < 25; ++step) {
            if (const std::size_t kept = random.below(4 * marks.size() + 1); kept < marks.size()) {
                congruence.undo(marks[kept]);
                marks.resize(kept);
                assumed.resize(kept);
            }
            marks.push_back(congruence.mark());
            assumed.push_back(random.below(equations.atoms.size()));
            congruence.assume(equations.atoms[assumed.back()]);
            const std::vector<Term> labels = closure_of(equations, assumed);
            for (const auto& [var, left, right] : equations.atoms) {
                REQUIRE((congruence.root(left) == congruence.root(right)) == (labels[left] == labels[right]));
                if (std::vector<Var> causes; labels[left] == labels[right] && random.below(4) == 0) {
                    congruence.explain(left, right, is_assumed, causes);
                    const std::vector<Term> explained = closure_of(equations, causes);
                    REQUIRE(
                        (explained[left] == explained[right] && std::all_of(causes.begin(), causes.end(), is_assumed)));
                }
            }
        }
        congruences += congruence.congruences;
        shortcuts += congruence.shortcuts;
    }
    CHECK((congruences > 100 && shortcuts > 100));
}

TEST_CASE("an explanation takes a later equation that spans a chain") {
    Equations equations{.term_count = 10, .applications = {}, .atoms = {}};
    for (Var var = 0; var < 9; ++var) {
        equations.atoms.push_back({var, var, var + 1});
    }
    equations.atoms.push_back({9, 8, 1});
    Congruence congruence(equations);
    for (const Equations::Atom& atom : equations.atoms) {
        congruence.assume(atom);
    }
    std::vector<Var> causes;
    congruence.explain(
        0, 9, [](Var) { return true; }, causes);
    CHECK(causes == std::vector<Var>{0, 8, 9});
}
