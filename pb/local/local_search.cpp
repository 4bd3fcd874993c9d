#include "pb/local/local_search.hpp"

#include <array>

namespace ratchet {

namespace {
constexpr std::size_t samples = 32;
/// Without luck, a run ends after one step for this many ticks of a slice, and one for each variable. Each
/// round of the styles doubles that, up to a point.
constexpr std::uint64_t slice_per_patience = 32;
constexpr std::uint64_t most_doublings = 4;
struct Style {
    Landscape::Emphasis emphasis;
    /// For about this many steps a variable is not flipped back.
    std::uint32_t tenure = 0;
};
/// No one style suits all instances, so a run without luck hands over to the next. The second is tabu search.
constexpr std::array<Style, 4> styles{{{{1, 100}, 0}, {{1, 1}, 10}, {{0.02, 100}, 0}, {{1, 2000}, 0}}};
/// A tabu search chooses its way out among this many broken rows.
constexpr std::uint32_t tabu_rows = 10;
/// Each this many variables make a step dearer by its first cost, as they fall out of the cache.
constexpr std::uint64_t cached_variables = 40'000;
constexpr std::uint64_t most_cache_misses = 2;
constexpr std::uint64_t terms_per_tick = 5;
/// One escape in this many takes any literal of its row, which breaks cycles.
constexpr std::uint32_t noise_interval = 100;
} // namespace

LocalSearch::LocalSearch(const Context& context)
    : incumbent_(context.incumbent), counts_(context.counts), random_(context.settings.seed),
      landscape_(incumbent_.formula()), flipped_at_(incumbent_.formula().variable_count),
      first_patience_(context.settings.tuning.slice / slice_per_patience + flipped_at_.size()) {}

std::uint64_t LocalSearch::ticks() const {
    const std::uint64_t cached = (landscape_.work() + looked_at_) / terms_per_tick + steps_ * 4;
    return cached + cached / 1000 *
                        (1000 * std::min<std::uint64_t>(flipped_at_.size(), most_cache_misses * cached_variables) /
                         cached_variables);
}

std::uint64_t LocalSearch::patience() const {
    return first_patience_ << std::min(style_ / styles.size(), most_doublings);
}

bool LocalSearch::is_tabu(Var var) const {
    return flipped_at_[var] + tenure_ > counts_.flips + (tenure_ > 0 ? counts_.flips / 64 % tenure_ : 0);
}

void LocalSearch::restart() {
    Assignment start = incumbent_.values();
    if (!incumbent_.exists()) {
        start.resize(flipped_at_.size());
        for (Var var = 0; var < start.size(); ++var) {
            start.make_true({var, restarts_ == 0 || random_.coin()});
        }
    }
    ++restarts_;
    ++counts_.local_restarts;
    style_ += steps_ > 0 && steps_ >= restart_at_ ? 1 : 0;
    landscape_.reset(start, styles[style_ % styles.size()].emphasis);
    tenure_ = styles[style_ % styles.size()].tenure;
    best_cost_ =
        incumbent_.exists() && landscape_.broken_hard().empty() ? std::optional(landscape_.cost()) : std::nullopt;
    solutions_seen_ = incumbent_.solutions();
    restart_at_ = steps_ + patience();
    note_if_best();
}

bool LocalSearch::advance(Budget budget) {
    if (steps_ >= restart_at_ || solutions_seen_ != incumbent_.solutions()) {
        restart();
    }
    for (const std::uint64_t start = ticks(); ticks() - start < budget.ticks && !budget.stopped(); ++steps_) {
        if (const std::optional<Var> var = choose()) {
            landscape_.flip(*var);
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
    if (!best || landscape_.gain(candidate) != landscape_.gain(*best)) {
        return !best || landscape_.gain(candidate) > landscape_.gain(*best);
    }
    return flipped_at_[candidate] < flipped_at_[*best];
}

std::optional<Var> LocalSearch::choose() {
    const std::span<const Var> gainful = landscape_.gainful();
    std::optional<Var> best;
    for (std::size_t sample = 0; sample < std::min(gainful.size(), samples); ++sample) {
        const Var candidate = gainful[gainful.size() <= samples ? sample : random_.below(gainful.size())];
        best = !is_tabu(candidate) && is_better(candidate, best) ? candidate : best;
    }
    return best ? best : escape();
}

/// Hard constraints come first; the cost is pushed down only while they all hold.
std::optional<Var> LocalSearch::escape() {
    const auto broken = landscape_.broken_hard().empty() ? landscape_.broken_soft() : landscape_.broken_hard();
    if (broken.empty()) {
        return std::nullopt;
    }
    ++counts_.weight_rises;
    for (const std::uint32_t row : broken) {
        landscape_.raise_weight(row);
    }
    const bool noisy = random_.below(noise_interval) == 0;
    std::optional<Var> best;
    std::uint32_t seen = 0;
    for (std::uint32_t rows = tenure_ > 0 ? tabu_rows : 1; rows > 0; --rows) {
        const auto literals = landscape_.literals(broken[random_.below(broken.size())]);
        looked_at_ += literals.size();
        for (const Lit lit : literals) {
            if (!landscape_.values().satisfies(lit) &&
                (noisy ? random_.below(++seen) == 0 : !is_tabu(lit.var()) && is_better(lit.var(), best))) {
                best = lit.var();
            }
        }
    }
    return best;
}

void LocalSearch::note_if_best() {
    if (landscape_.broken_hard().empty() && (!best_cost_ || landscape_.cost() < *best_cost_)) {
        best_cost_ = landscape_.cost();
        flips_since_best_.emplace();
        restart_at_ = steps_ + patience();
    }
}

void LocalSearch::report_best() {
    if (!flips_since_best_) {
        return;
    }
    Assignment best = landscape_.values();
    for (const Var var : *flips_since_best_) {
        best.make_true(~best.literal(var));
    }
    flips_since_best_.reset();
    landscape_.excuse_broken_clauses(best);
    if (incumbent_.formula().is_satisfied_by(best)) {
        incumbent_.offer(std::move(best), "local-search");
        solutions_seen_ = incumbent_.solutions();
    } else {
        // Rounding let a broken constraint pass.
        restart_at_ = 0;
    }
}

} // namespace ratchet
