// The cutting-plane loop at the root. Each round runs all the separators at the current optimum, drops the cuts that
// have gone slack, and adds the best new ones. The loop ends when it tails off: when the last few rounds have gained
// little, against all the rounds or against the gap.

#include "pb/lp/cuts/root_cuts.hpp"

#include "pb/lp/cuts/separators.hpp"

namespace ratchet {

double RootCuts::gain_of_last(std::size_t rounds) const {
    return objectives_.back() - objectives_[objectives_.size() - 1 - rounds];
}

/// A poor solution says little about the gap, so it counts as at most a tenth of the objective.
double RootCuts::gap_to(const std::optional<std::int64_t>& limit) const {
    const double most = 0.1 * objectives_.back();
    return limit ? std::min(static_cast<double>(*limit) - objectives_.back(), most) : most;
}

bool RootCuts::has_stalled(const std::optional<std::int64_t>& limit) const {
    const Tuning& tuning = context_.settings.tuning;
    return objectives_.size() > tuning.cut_stall_rounds &&
           gain_of_last(tuning.cut_stall_rounds) <=
               std::max(tuning.cut_least_recent_gain * gain_of_last(objectives_.size() - 1),
                        limit ? tuning.cut_least_closed_gap * gap_to(limit) : 0) +
                   1e-4;
}

bool RootCuts::add(GrayBox& search, const std::optional<std::int64_t>& limit) {
    const Tuning& tuning = context_.settings.tuning;
    if (!is_over_) {
        objectives_.push_back(relaxation_.objective());
        is_over_ = objectives_.size() > most_rounds_ || has_stalled(limit);
    }
    if (is_over_) {
        graph_.reset();
        return false;
    }
    CutRound round(relaxation_, proof_, tuning);
    round.takes_long_cuts = objectives_.size() == 1 || gain_of_last(1) >= tuning.long_cut_closed_gap * gap_to(limit);
    if (!graph_) {
        graph_.emplace(relaxation_.matrix());
        round.ticks += relaxation_.matrix().term_count();
    }
    StrategyCounts& counts = context_.counts;
    separate_gomory(round, counts.gomory_cuts);
    separate_covers(round, counts.cover_cuts);
    separate_cliques(round, *graph_, context_.proof, counts.clique_cuts);
    separate_zero_halves(round, counts.zero_half_cuts);
    relaxation_.deactivate_idle(tuning.cut_idle_solves);
    is_over_ = !round.finish(tuning.cuts_per_round + relaxation_.fractional().size() / 2);
    search.charge(round.ticks);
    return true;
}

} // namespace ratchet
