#include "api/schedule/rotation.hpp"

namespace ratchet {

namespace {
/// The first tenure, in ticks for each term. Loading takes about a third of it.
constexpr std::uint64_t first_tenure = 6;
/// Until there is a solution, a tenure is this many times as long.
constexpr std::uint64_t patience = 4;
} // namespace

Rotation::Rotation(Incumbent& incumbent, const Options& options)
    : incumbent_(incumbent), commons_(incumbent.formula(), options, exchange_, false),
      entrants_(line_up(commons_.formula, options, Occasion::large, nullptr)),
      tenure_(first_tenure * commons_.formula_size + 1) {
    member_.emplace(entrants_.front(), Member::Place{incumbent, commons_, nullptr, 0, entrants_.size()});
}

void Rotation::hand_over() {
    past_work_ += member_->work();
    const std::size_t next = ++past_work_.counts.handovers % entrants_.size();
    tenure_ *= next == 0 ? 2 : 1;
    start_ = ticks();
    member_.emplace(entrants_[next], Member::Place{incumbent_, commons_, nullptr, next, entrants_.size()});
}

bool Rotation::advance(const std::atomic<bool>* stop) {
    if (entrants_.size() > 1 && ticks() - start_ > tenure_ * (incumbent_.exists() ? 1 : patience)) {
        hand_over();
    }
    return member_->take_turn(stop).is_final;
}

Work Rotation::work() const {
    Work total = past_work_;
    total += member_->work();
    return total;
}

} // namespace ratchet
