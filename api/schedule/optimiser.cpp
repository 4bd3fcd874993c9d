#include "api/schedule/optimiser.hpp"

#include "api/schedule/portfolio.hpp"
#include "api/schedule/rotation.hpp"
#include "api/schedule/team.hpp"
#include "pb/presolve/presolve.hpp"

#include <system_error>

namespace ratchet {

namespace {

/// Presolve may take this many slices, and this many ticks for each term up to as much again.
constexpr std::uint64_t presolve_slices = 3;
constexpr std::uint64_t presolve_ticks = 10;
/// The opening search takes a slice. On a large formula it may take this many ticks for each term, loading included,
/// to find a first solution.
constexpr std::uint64_t opening_ticks = 4;

/// The opening search is thrown away, and must not take the given constraints with it.
class UndeletingProof final : public RenamedProof {
public:
    using RenamedProof::RenamedProof;
    void deleted(ConstraintId /*id*/, std::span<const Lit> /*literals*/) override {}

private:
    [[nodiscard]] Var rename(Var var) const override { return var; }
};

} // namespace

Optimiser::Optimiser(Incumbent& incumbent, const Options& options, Proof* proof, Occasion occasion, Exchange* exchange)
    : incumbent_(incumbent), options_(proof != nullptr ? options.on_one_thread() : options), proof_(proof),
      occasion_(occasion), exchange_(exchange != nullptr ? *exchange : own_exchange_) {
    if (incumbent.formula().equations) {
        // Both take variables to have no meaning but their constraints.
        options_.parts.presolve = options_.parts.symmetry = false;
    }
    const bool is_automatic = options.is_automatic();
    const std::uint64_t size = incumbent.formula().size();
    if (is_automatic && size > options.search.tuning.large_formula && occasion == Occasion::main && proof == nullptr &&
        !options_.is_parallel() && options.lp != Switch::on) {
        stage_ = std::make_unique<Rotation>(incumbent, options_);
    } else if (!options_.parts.presolve || !(is_automatic || options.mode == Mode::core_guided)) {
        start(occasion, proof);
    } else if (!is_automatic || occasion == Occasion::neighbourhood) {
        presolve_due_ = 0;
    } else {
        presolve_due_ = opening_ticks * size + 1;
        stage_proof_ = proof != nullptr ? std::make_unique<UndeletingProof>(*proof) : nullptr;
        start(Occasion::opening, stage_proof_.get());
    }
}

void Optimiser::start(Occasion occasion, Proof* proof) {
    if (occasion == Occasion::main && options_.is_parallel()) {
        try {
            stage_ = std::make_unique<Team>(incumbent_, options_, exchange_);
            return;
        } catch (const std::system_error&) {
            // The system allows no thread, so the caller's does the work.
        }
    }
    stage_ = std::make_unique<Portfolio>(incumbent_, options_, occasion, proof);
}

bool Optimiser::advance(const std::atomic<bool>* stop) {
    const bool presolves = presolve_due_ && (ticks() >= *presolve_due_ || (ticks() > 0 && incumbent_.exists()));
    const bool is_final =
        presolves ? !reduce(stop) || incumbent_.is_optimal() : incumbent_.is_optimal() || stage_->advance(stop);
    return options_.is_parallel() ? exchange_.trade(incumbent_, is_final) : is_final;
}

/// False if there is no solution.
bool Optimiser::reduce(const std::atomic<bool>* stop) {
    presolve_due_.reset();
    past_ticks_ = ticks();
    past_work_ = work();
    stage_.reset();

    const std::uint64_t fixed_effort = presolve_slices * options_.search.tuning.slice;
    const std::uint64_t effort = presolve_ticks * incumbent_.formula().size();
    const Budget budget{occasion_ == Occasion::main ? fixed_effort + std::min(effort, fixed_effort) : effort / 2, stop};
    Statistics statistics;
    reduction_ = presolve({incumbent_, options_.search, past_work_.counts, proof_}, budget, statistics);
    past_work_.statistics += statistics;
    past_ticks_ += statistics.ticks;
    if (!reduction_) {
        return false;
    }
    incumbent_.move_to(*reduction_);
    stage_proof_ = proof_ != nullptr ? std::make_unique<ReducedProof>(*proof_, *reduction_) : nullptr;
    start(occasion_, stage_proof_.get());
    return true;
}

Work Optimiser::work() const {
    Work total = past_work_;
    if (stage_) {
        total += stage_->work();
    }
    return total;
}

} // namespace ratchet
