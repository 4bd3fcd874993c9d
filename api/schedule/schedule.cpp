#include "api/schedule/schedule.hpp"

#include <algorithm>
#include <cmath>

namespace ratchet {

namespace {

/// Luck halves over this many slices of a runner's own, and this part of all that it has had.
constexpr double luck_slices = 3;
constexpr double luck_part = 0.15;
/// The promise of the best lower bound even while it stands still.
constexpr double leader_promise = 0.85;
/// And of one that has grown by `steady_growth` of itself in the latter half of its work, so has not yet stalled.
constexpr double growth_promise = 0.7;
constexpr double steady_growth = 0.4;
/// Until there is a solution, no bound says how near the end is.
constexpr double blind_promise = 0.4;
/// But one that leaves all the others far behind is likely to lead to the first solution too.
constexpr double margin_promise = 0.3;
constexpr double pace_promise = 0.3;
constexpr double lead_promise = 0.4;
/// A runner that works on the lower bound gets at most this far up its range by luck.
constexpr double lucky_prover = 0.5;
/// One that is owed more than a whole thread cannot use it, and saves up no more than this many slices for each share.
constexpr double most_credit = 2;

} // namespace

std::optional<std::size_t> Schedule::start_next() {
    const auto sooner = [](const Runner& a, const Runner& b) {
        return a.is_available && (!b.is_available || a.due < b.due);
    };
    const auto next = std::min_element(runners_.begin(), runners_.end(), sooner);
    if (!next->is_available) {
        return std::nullopt;
    }
    next->is_available = false;
    now_ = std::max(now_, next->due);
    next->due = std::max(next->due, now_ - most_credit * slice_);
    return static_cast<std::size_t>(next - runners_.begin());
}

double Schedule::promise(const Runner& runner, const std::optional<double>& cost) const {
    const double reach = runner.history.back().reach;
    double rival = floor_;
    for (const Runner& other : runners_) {
        rival = other.history.empty() || &other == &runner ? rival : std::max(rival, other.history.back().reach);
    }
    const double best = std::max(reach, rival);
    const auto halfway = std::partition_point(runner.history.begin() + 1, runner.history.end(),
                                              [&](const Sample& sample) { return 2 * sample.ticks <= runner.ticks; });
    const double recent_gain = reach - halfway[-1].reach;
    const double growth = recent_gain / std::max(reach - floor_, 1e-9);
    const double height = std::clamp((reach - floor_) / std::max(best - floor_, 1e-9), 0.0, 1.0);
    const double steadiness = growth_promise * std::clamp(growth / steady_growth, 0.0, 1.0) * std::sqrt(height);
    if (!cost) {
        const double margin = (best - rival) / std::max(best - floor_, 1e-9);
        return std::max(steadiness, (blind_promise + margin_promise * margin) * height);
    }
    const double gap = std::max(*cost - reach, 1e-9);
    const double lead = std::clamp((*cost - best) / gap, 0.0, 1.0);
    const double closed = std::clamp(1 - gap / std::max(*cost - floor_, 1e-9), 0.0, 1.0);
    // The part of the gap that as much work again might close.
    const double pace = std::min(recent_gain / gap, 1.0);
    return std::clamp(leader_promise * lead * lead * closed * closed +
                          std::sqrt(pace) * (pace_promise + lead * lead_promise),
                      steadiness, 1.0);
}

void Schedule::record(std::size_t number, const Turn& turn) {
    Runner& runner = runners_[number];
    if (turn.is_last) {
        runner.history.clear();
        return;
    }
    runner.is_available = true;
    const double ticks = static_cast<double>(turn.ticks) + 1;
    runner.ticks += ticks;
    runner.luck =
        turn.found_solution ? 1 : runner.luck * std::exp2(-ticks / (luck_slices * slice_ + luck_part * runner.ticks));
    if (turn.reach && std::isfinite(*turn.reach) &&
        (runner.history.empty() || *turn.reach > runner.history.back().reach)) {
        runner.history.push_back({runner.ticks, *turn.reach});
    }
    // Without a solution, the best that a runner can do is to find one.
    double merit = turn.cost ? runner.luck : std::max(runner.luck, blind_promise);
    merit = turn.promise ? std::max(lucky_prover * merit, *turn.promise) : merit;
    if (!runner.history.empty() && (!turn.cost || std::isfinite(*turn.cost))) {
        merit = std::max(lucky_prover * runner.luck, promise(runner, turn.cost));
    }
    const Terms& terms = runner.terms;
    runner.due += ticks / (terms.least_share * std::pow(terms.most_share / terms.least_share, merit));
}

} // namespace ratchet
