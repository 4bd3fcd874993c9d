#include "pb/lp/branch_and_cut.hpp"
#include "pb/lp/cuts/separators.hpp"
#include "pb/lp/product_rows.hpp"
#include "test/support/bench.hpp"
#include "test/support/silent_proof.hpp"

using namespace ratchet;
using namespace ratchet::test;

namespace {

bool holds(const Matrix::Row& row, const Assignment& values) {
    std::int64_t sum = 0;
    for (const auto& [coefficient, lit] : row.terms) {
        sum += values.satisfies(lit) ? coefficient : 0;
    }
    return sum >= row.degree;
}

bool solve_fully(Relaxation& relaxation) {
    while (relaxation.solve({.ticks = 1'000'000}, true) == Simplex::Result::optimal) {
        if (!relaxation.activate_violated()) {
            return true;
        }
    }
    return false;
}

} // namespace

TEST_CASE("every cut and every product row holds in every model") {
    Random random(64);
    SilentProof silent;
    for (Proof* const proof : std::initializer_list<Proof*>{nullptr, &silent}) {
        Tally tally;
        for (int round = 0; round < 400; ++round) {
            INFO("round ", round);
            Bench bench(program_for(random, round), {});
            Trail trail;
            trail.resize(bench.formula.variable_count);
            ProofLog log(proof);
            Matrix rows(bench.formula);
            bench.counts.lp_product_rows += add_product_rows(rows, bench.settings.tuning, proof);
            const ScaledObjective objective(bench.incumbent, trail, log);
            Relaxation relaxation(rows, objective, trail, log, bench.counts, bench.settings.tuning);
            ConflictGraph graph(relaxation.matrix());
            for (int pass = 0; pass < 4 && solve_fully(relaxation); ++pass) {
                CutRound cuts(relaxation, log, bench.settings.tuning);
                separate_gomory(cuts, bench.counts.gomory_cuts);
                separate_covers(cuts, bench.counts.cover_cuts);
                separate_cliques(cuts, graph, proof, bench.counts.clique_cuts);
                separate_zero_halves(cuts, bench.counts.zero_half_cuts);
                cuts.finish(20);
            }
            for (const Assignment& model : all_models(bench.formula)) {
                for (std::uint32_t row = 0; row < relaxation.matrix().row_count(); ++row) {
                    REQUIRE(holds(relaxation.matrix()[row], model));
                }
            }
            bench.add_to(tally);
        }
        tally.require({"gomory_cuts", "cover_cuts", "clique_cuts", "zero_half_cuts", "lp_product_rows"});
    }
}

TEST_CASE("branch and cut agrees with brute force") {
    Random random(65);
    Tally tally;
    for (int round = 0; round < 900; ++round) {
        INFO("round ", round);
        SearchSettings settings = random_settings(random);
        settings.extended_resolution = settings.lazy_simplification = Switch::off;
        settings.restarts = false;
        settings.tuning.cut_rounds *= random.below(2);
        Formula formula = program_for(random, round);
        if (round % 2 == 0) {
            formula.inequalities =
                random_formula(random, formula.variable_count, interesting_bits[round / 2 % interesting_bits.size()])
                    .inequalities;
        }
        // So many rows enter the simplex only once they are violated.
        for (int clause = 0; clause < (round % 5 == 1 ? 160 : 0); ++clause) {
            formula.clauses.add(random_literals(random, formula.variable_count, 4 + random.below(3)));
        }
        Bench bench(formula, settings);
        FractionalGuide guide;
        BranchAndCut search(bench.engine(), bench.context, guide);
        bench.finish(search);
        bench.add_to(tally);
    }
    tally.require({"optima", "refutations", "lp_prunings", "lp_fixings", "lp_rebuilds", "lp_nodes", "lp_lazy_rows",
                   "lp_probes", "lp_dives", "gomory_cuts", "unanalysed_literals"});
}
