#include "pb/lp/cuts/root_cuts.hpp"

#include "pb/lp/cuts/separators.hpp"

namespace ratchet {

namespace {

constexpr std::size_t stall_rounds = 3;
/// Cuts have stalled when their last rounds made less than this part of what all of them have.
constexpr double least_recent_gain = 0.08;
/// Or less than this part of the gap.
constexpr double least_closed_gap = 0.04;
constexpr std::uint32_t cut_idle_solves = 3;

} // namespace

bool RootCuts::has_stalled(const std::optional<std::int64_t>& limit) {
    objectives_.push_back(relaxation_.objective());
    if (objectives_.size() <= stall_rounds) {
        return false;
    }
    const double recent = objectives_.back() - objectives_[objectives_.size() - 1 - stall_rounds];
    const double gap = limit ? static_cast<double>(*limit) - objectives_.back() : 0;
    // A poor solution says little about the gap.
    const double scale = std::min(gap, 0.1 * objectives_.back());
    return recent <=
           std::max(least_recent_gain * (objectives_.back() - objectives_.front()), least_closed_gap * scale) + 1e-4;
}

bool RootCuts::add(GrayBox& search, const std::optional<std::int64_t>& limit) {
    is_over_ = is_over_ || objectives_.size() >= context_.settings.tuning.cut_rounds || has_stalled(limit);
    if (is_over_) {
        graph_.reset();
        return false;
    }
    CutRound round(relaxation_, proof_);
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
