// Local search with dynamic constraint weights, after NuWLS and NuPBO (Chu, Cai, Luo and others 2023). It flips the
// best of a sample of the improving variables (BMS). At a local optimum, the violated constraints gain weight, and a
// variable of one of them is flipped.
//
// Those solvers choose their parameters by the kind of instance. We go round four styles, one of them tabu search, and
// move on whenever a run stops improving. Each run starts from the incumbent, whoever found it. The search can prove
// only a solution that meets the lower bound optimal, and never refutes.

#include "pb/local/local_search.hpp"

#include <array>
#include <utility>

namespace ratchet {

namespace {
struct Style {
    LocalSearchState::Emphasis emphasis;
    /// For about this many steps a variable is not flipped back.
    std::uint32_t tenure = 0;
};

constexpr std::size_t style_count = 4;

/// No one style suits all instances, so a run that stops improving hands over to the next. The second is tabu search.
Style style_of(std::uint64_t number, const Tuning& tuning) {
    const std::array<Style, style_count> styles{{{{1, tuning.local_soft_rises}, 0},
                                                 {{1, 1}, tuning.local_tabu_tenure},
                                                 {{tuning.local_cautious_soft_step, tuning.local_soft_rises}, 0},
                                                 {{1, tuning.local_greedy_soft_rises}, 0}}};
    return styles[number % style_count];
}

/// Cache misses: for each this many variables, a step is charged its basic ticks once more.
constexpr std::uint64_t cached_variables = 40'000;
constexpr std::uint64_t most_cache_misses = 2;
constexpr std::uint64_t terms_per_tick = 5;
} // namespace

LocalSearch::LocalSearch(const Context& context, Terminator* stop)
    : incumbent_(context.incumbent), counts_(context.counts), tuning_(context.settings.tuning),
      random_(context.settings.seed), state_(incumbent_.formula(), incumbent_.store().assumptions(), stop),
      flipped_at_(incumbent_.formula().variable_count),
      first_patience_(tuning_.slice / tuning_.local_slice_per_step + flipped_at_.size()) {}

bool LocalSearch::resume() {
    kept_weights_ = state_.hard_weights();
    past_work_ += state_.work();
    state_ = LocalSearchState(incumbent_.formula(), incumbent_.store().assumptions());
    flipped_at_.resize(incumbent_.formula().variable_count);
    style_ = restarts_ = 0;
    restart_at_ = UINT64_MAX;
    flips_since_best_.reset();
    restart();
    ++counts_.reused_weights;
    return true;
}

std::uint64_t LocalSearch::ticks() const {
    const std::uint64_t cached = (past_work_ + state_.work() + looked_at_) / terms_per_tick + steps_ * 4;
    return cached + cached / 1000 *
                        (1000 * std::min<std::uint64_t>(flipped_at_.size(), most_cache_misses * cached_variables) /
                         cached_variables);
}

std::uint64_t LocalSearch::patience() const {
    return first_patience_ << std::min(style_ / style_count, tuning_.local_most_doublings);
}

bool LocalSearch::is_tabu(Var var) const {
    return flipped_at_[var] + tenure_ > counts_.flips + (tenure_ > 0 ? counts_.flips / 64 % tenure_ : 0);
}

void LocalSearch::restart() {
    Assignment start = incumbent_.exists() ? incumbent_.values() : Assignment();
    if (!incumbent_.exists()) {
        start.resize(flipped_at_.size());
        for (Var var = 0; var < start.size(); ++var) {
            start.make_true({var, restarts_ == 0 || random_.coin()});
        }
    }
    ++restarts_;
    ++counts_.local_restarts;
    style_ += steps_ > 0 && steps_ >= restart_at_ ? 1 : 0;
    const Style style = style_of(style_, tuning_);
    state_.reset(start, style.emphasis, std::exchange(kept_weights_, {}));
    tenure_ = style.tenure;
    best_cost_ = incumbent_.exists() && state_.broken_hard().empty() ? std::optional(state_.cost()) : std::nullopt;
    version_seen_ = incumbent_.version();
    restart_at_ = steps_ + patience();
    note_if_best();
}

bool LocalSearch::advance(Budget budget) {
    if (steps_ >= restart_at_ || version_seen_ != incumbent_.version()) {
        restart();
    }
    for (Meter meter(budget, ticks()); meter.allows(ticks()); ++steps_) {
        if (const std::optional<Var> var = choose()) {
            state_.flip(*var);
            flipped_at_[*var] = ++counts_.flips;
            if (flips_since_best_) {
                flips_since_best_->push_back(*var);
            }
            note_if_best();
        }
    }
    report_best();
    return incumbent_.is_optimal();
}

bool LocalSearch::is_better(Var candidate, std::optional<Var> best) const {
    if (!best || state_.gain(candidate) != state_.gain(*best)) {
        return !best || state_.gain(candidate) > state_.gain(*best);
    }
    return flipped_at_[candidate] < flipped_at_[*best];
}

std::optional<Var> LocalSearch::choose() {
    const std::span<const Var> improving = state_.improving();
    const std::size_t samples = tuning_.local_samples;
    std::optional<Var> best;
    for (std::size_t sample = 0; sample < std::min(improving.size(), samples); ++sample) {
        const Var candidate = improving[improving.size() <= samples ? sample : random_.below(improving.size())];
        best = !is_tabu(candidate) && is_better(candidate, best) ? candidate : best;
    }
    return best ? best : escape();
}

/// Hard constraints come first; the cost is pushed down only while they all hold.
std::optional<Var> LocalSearch::escape() {
    const auto broken = state_.broken_hard().empty() ? state_.broken_soft() : state_.broken_hard();
    if (broken.empty()) {
        return std::nullopt;
    }
    ++counts_.weight_rises;
    for (const std::uint32_t row : broken) {
        state_.raise_weight(row);
    }
    const bool noisy = random_.below(tuning_.local_noise_interval) == 0;
    std::optional<Var> best;
    std::uint32_t seen = 0;
    for (std::uint32_t rows = tenure_ > 0 ? tuning_.local_tabu_rows : 1; rows > 0; --rows) {
        const auto literals = state_.literals(broken[random_.below(broken.size())]);
        looked_at_ += literals.size();
        for (const Lit lit : literals) {
            if (!state_.values().satisfies(lit) &&
                (noisy ? random_.below(++seen) == 0 : !is_tabu(lit.var()) && is_better(lit.var(), best))) {
                best = lit.var();
            }
        }
    }
    return best;
}

void LocalSearch::note_if_best() {
    if (state_.broken_hard().empty() && (!best_cost_ || state_.cost() < *best_cost_)) {
        best_cost_ = state_.cost();
        flips_since_best_.emplace();
        restart_at_ = steps_ + patience();
    }
}

void LocalSearch::report_best() {
    if (!flips_since_best_) {
        return;
    }
    Assignment best = state_.values();
    for (const Var var : *flips_since_best_) {
        best.make_true(~best.literal(var));
    }
    flips_since_best_.reset();
    state_.relax_broken_clauses(best);
    if (incumbent_.store().is_satisfied_by(best)) {
        incumbent_.offer(std::move(best), "local-search");
        version_seen_ = incumbent_.version();
    } else {
        // Rounding let a broken constraint pass.
        restart_at_ = 0;
    }
}

} // namespace ratchet
