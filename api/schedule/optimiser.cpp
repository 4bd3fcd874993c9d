#include "api/schedule/optimiser.hpp"

#include "pb/presolve/presolve.hpp"

namespace ratchet {

namespace {

/// Presolve may take this many slices, and this many ticks for each term up to as much again.
constexpr std::uint64_t presolve_slices = 3;
constexpr std::uint64_t presolve_ticks = 10;
constexpr std::uint64_t slices_per_neighbourhood = 6;

/// The opening search is thrown away, and must not take the given constraints with it.
class UndeletingProof final : public RenamedProof {
public:
    using RenamedProof::RenamedProof;
    void deleted(ConstraintId /*id*/, std::span<const Lit> /*literals*/) override {}

private:
    [[nodiscard]] Var rename(Var var) const override { return var; }
};

} // namespace

Optimiser::Optimiser(Incumbent& incumbent, const Options& options, Proof* proof, Occasion occasion)
    : incumbent_(incumbent), options_(options), proof_(proof), occasion_(occasion) {
    const bool is_automatic = options.is_automatic();
    if (!options.parts.presolve || !(is_automatic || options.mode == Mode::core_guided)) {
        start(occasion, proof);
    } else if (!is_automatic || occasion == Occasion::neighbourhood) {
        presolve_due_ = 0;
    } else {
        presolve_due_ = 1;
        stage_proof_ = proof != nullptr ? std::make_unique<UndeletingProof>(*proof) : nullptr;
        start(Occasion::opening, stage_proof_.get());
    }
}

void Optimiser::start(Occasion occasion, Proof* proof) {
    NeighbourhoodSearch::Solve solve;
    if (occasion != Occasion::neighbourhood) {
        solve = [this](Incumbent& local, Budget budget) { return solve_neighbourhood(local, budget); };
    }
    portfolio_.emplace(Context{incumbent_, options_.search, counts_, proof}, options_, occasion, solve);
}

bool Optimiser::advance(const std::atomic<bool>* stop) {
    if (presolve_due_ && ticks() >= *presolve_due_) {
        return !reduce(stop) || incumbent_.is_optimal();
    }
    return incumbent_.is_optimal() || portfolio_->advance(stop);
}

/// False if there is no solution.
bool Optimiser::reduce(const std::atomic<bool>* stop) {
    presolve_due_.reset();
    past_ticks_ = ticks();
    past_statistics_ = statistics();
    portfolio_.reset();

    const std::uint64_t fixed_effort = presolve_slices * options_.search.tuning.slice;
    const std::uint64_t effort = presolve_ticks * incumbent_.formula().size();
    const Budget budget{occasion_ == Occasion::main ? fixed_effort + std::min(effort, fixed_effort) : effort / 2, stop};
    Statistics work;
    reduction_ = presolve({incumbent_, options_.search, counts_, proof_}, budget, work);
    past_statistics_ += work;
    past_ticks_ += work.ticks;
    if (!reduction_) {
        return false;
    }
    incumbent_.move_to(*reduction_);
    stage_proof_ = proof_ != nullptr ? std::make_unique<ReducedProof>(*proof_, *reduction_) : nullptr;
    start(occasion_, stage_proof_.get());
    return true;
}

NeighbourhoodSearch::Attempt Optimiser::solve_neighbourhood(Incumbent& local, Budget budget) {
    Options options = options_;
    options.search.tuning.slice = budget.ticks / slices_per_neighbourhood + 1;
    options.search.tuning.first_learning_turn = options.search.tuning.slice / 2 + 2;
    options.search.tuning.cut_rounds = std::min(options.search.tuning.cut_rounds, 5U);
    options.search.graph_resolution = Switch::off;
    options.search.seed += counts_.neighbourhoods % 2 * counts_.neighbourhoods;
    Optimiser optimiser(local, options, nullptr, Occasion::neighbourhood);
    bool finished = optimiser.advance(budget.stop);
    for (const std::uint64_t end = optimiser.ticks() + budget.ticks;
         !finished && optimiser.ticks() < end && !budget.stopped();) {
        finished = optimiser.advance(budget.stop);
    }
    past_statistics_ += optimiser.statistics();
    return {finished, optimiser.ticks()};
}

Statistics Optimiser::statistics() const {
    Statistics total = past_statistics_;
    if (portfolio_) {
        total += portfolio_->statistics();
    }
    return total;
}

} // namespace ratchet
