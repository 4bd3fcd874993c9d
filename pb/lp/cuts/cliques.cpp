#include "pb/lp/cuts/separators.hpp"

namespace ratchet {

namespace {

constexpr double least_excess = 0.02;
constexpr std::uint64_t most_steps = 3'000'000;
/// For making one clique maximal by literals of value 0.
constexpr std::uint64_t most_lifting_steps = 100'000;
/// Its derivation is quadratic.
constexpr std::size_t largest_logged_clique = 100;

} // namespace

void separate_cliques(CutRound& round, ExclusionGraph& graph, Proof* proof, std::uint64_t& counter) {
    const Relaxation& relaxation = round.relaxation;
    const auto higher = [&](Lit a, Lit b) { return relaxation.value(a) > relaxation.value(b); };
    std::vector<Lit> seeds;
    for (const Var var : relaxation.fractional()) {
        seeds.insert(seeds.end(), {Lit::positive(var), Lit::negative(var)});
    }
    std::stable_sort(seeds.begin(), seeds.end(), higher);
    Stamps used(2 * std::size_t{relaxation.matrix().variable_count()});
    const std::uint64_t start = graph.steps();
    for (auto seed = seeds.begin(); seed != seeds.end() && graph.steps() < start + most_steps; ++seed) {
        if (used.contains(seed->index())) {
            continue;
        }
        std::vector<Lit> clique{*seed};
        graph.grow(
            clique, [&](Lit lit) { return relaxation.value(lit) > Relaxation::tolerance; }, higher, start + most_steps);
        double total = 0;
        for (const Lit lit : clique) {
            total += relaxation.value(lit);
        }
        if (total < 1 + least_excess) {
            continue;
        }
        graph.grow(
            clique, [](Lit) { return true; }, higher, graph.steps() + most_lifting_steps);
        clique.resize(proof != nullptr ? std::min(clique.size(), largest_logged_clique) : clique.size());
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
