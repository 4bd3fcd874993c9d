#include "pb/lp/cuts/root_cuts.hpp"

#include "pb/lp/cuts/separators.hpp"

namespace ratchet {

namespace {

constexpr std::size_t stall_rounds = 3;
/// Cuts have stalled when their last rounds made less than this part of what all of them have.
constexpr double least_recent_gain = 0.08;
/// Or less than this part of the gap.
constexpr double least_closed_gap = 0.04;
/// Long cuts are taken in the first round, and after one that closed this part of the gap.
constexpr double long_cuts_closed_gap = 0.05;
constexpr std::uint32_t cut_idle_solves = 3;

} // namespace

double RootCuts::gain_of_last(std::size_t rounds) const {
    return objectives_.back() - objectives_[objectives_.size() - 1 - rounds];
}

/// A poor solution says little about the gap, so it counts as at most a tenth of the objective.
double RootCuts::gap_to(const std::optional<std::int64_t>& limit) const {
    const double most = 0.1 * objectives_.back();
    return limit ? std::min(static_cast<double>(*limit) - objectives_.back(), most) : most;
}

bool RootCuts::has_stalled(const std::optional<std::int64_t>& limit) const {
    return objectives_.size() > stall_rounds &&
           gain_of_last(stall_rounds) <= std::max(least_recent_gain * gain_of_last(objectives_.size() - 1),
                                                  limit ? least_closed_gap * gap_to(limit) : 0) +
                                             1e-4;
}

bool RootCuts::add(GrayBox& search, const std::optional<std::int64_t>& limit) {
    if (!is_over_) {
        objectives_.push_back(relaxation_.objective());
        is_over_ = objectives_.size() > context_.settings.tuning.cut_rounds || has_stalled(limit);
    }
    if (is_over_) {
        graph_.reset();
        return false;
    }
    CutRound round(relaxation_, proof_);
    round.takes_long_cuts = objectives_.size() == 1 || gain_of_last(1) >= long_cuts_closed_gap * gap_to(limit);
    if (!graph_) {
        graph_.emplace(relaxation_.matrix());
        round.ticks += relaxation_.matrix().term_count();
    }
    StrategyCounts& counts = context_.counts;
    separate_gomory(round, counts.gomory_cuts);
    separate_covers(round, counts.cover_cuts);
    separate_cliques(round, *graph_, context_.proof, counts.clique_cuts);
    separate_zero_halves(round, counts.zero_half_cuts);
    relaxation_.deactivate_idle(cut_idle_solves);
    is_over_ = !round.finish(50 + relaxation_.fractional().size() / 2);
    search.charge(round.ticks);
    return true;
}

} // namespace ratchet
