// Clique cuts from the conflict graph (Atamtürk, Nemhauser and Savelsbergh 2000): of literals that exclude each other
// in pairs, at most one is true. A clique is grown greedily from each fractional literal, the highest LP value first.
// If the values add up to more than 1, it is extended by literals of value 0, which makes the cut stronger at later
// optima.

#include "pb/lp/cuts/separators.hpp"

namespace ratchet {

void separate_cliques(CutRound& round, ConflictGraph& graph, Proof* proof, std::uint64_t& counter) {
    const Relaxation& relaxation = round.relaxation;
    const auto higher = [&](Lit a, Lit b) { return relaxation.value(a) > relaxation.value(b); };
    std::vector<Lit> seeds;
    for (const Var var : relaxation.fractional()) {
        seeds.insert(seeds.end(), {Lit::positive(var), Lit::negative(var)});
    }
    std::stable_sort(seeds.begin(), seeds.end(), higher);
    Stamps used(2 * std::size_t{relaxation.matrix().variable_count()});
    const std::uint64_t start = graph.steps();
    for (auto seed = seeds.begin(); seed != seeds.end() && graph.steps() < start + round.tuning.clique_cut_steps;
         ++seed) {
        if (used.contains(seed->index())) {
            continue;
        }
        std::vector<Lit> clique{*seed};
        graph.grow(
            clique, [&](Lit lit) { return relaxation.value(lit) > Relaxation::tolerance; }, higher,
            start + round.tuning.clique_cut_steps);
        double total = 0;
        for (const Lit lit : clique) {
            total += relaxation.value(lit);
        }
        if (total < 1 + round.tuning.clique_cut_least_violation) {
            continue;
        }
        graph.grow(
            clique, [](Lit) { return true; }, higher, graph.steps() + round.tuning.clique_cut_lifting_steps);
        clique.resize(proof != nullptr ? std::min(clique.size(), round.tuning.clique_cut_most_logged) : clique.size());
        const Inequality cut = at_most_one(clique, proof);
        Draft draft{.row = {{}, cut.degree.to_int128()}, .steps = Derivation(proof != nullptr)};
        draft.steps.start(cut.id);
        for (const auto& [coefficient, lit] : cut.terms) {
            draft.row.terms.push_back({coefficient.to_int128(), lit});
            used.insert((~lit).index());
        }
        round.offer(std::move(draft), counter);
    }
    round.ticks += (graph.steps() - start) / 12;
}

} // namespace ratchet
