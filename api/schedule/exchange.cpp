#include "api/schedule/exchange.hpp"

namespace ratchet {

bool Exchange::Bounds::improve(const Bounds& other) {
    const bool is_cheaper = other.best && (!best || other.best->cost < best->cost);
    const bool is_news = is_cheaper || lower < other.lower || (other.are_final && !are_final);
    best = is_cheaper ? other.best : best;
    lower = std::max(lower, other.lower);
    are_final = are_final || other.are_final;
    return is_news;
}

void Exchange::post(const Bounds& bounds) {
    const std::scoped_lock lock(mutex_);
    if (bounds_.improve(bounds)) {
        improved_.notify_all();
    }
}

Exchange::Bounds Exchange::bounds() const {
    const std::scoped_lock lock(mutex_);
    return bounds_;
}

bool Exchange::beats(const Incumbent& incumbent) const {
    return bounds_.best && (!incumbent.exists() || bounds_.best->cost < incumbent.cost());
}

void Exchange::wait_for_better(const Incumbent& incumbent, std::chrono::milliseconds longest) const {
    std::unique_lock lock(mutex_);
    improved_.wait_for(lock, longest, [&] { return bounds_.are_final || beats(incumbent); });
}

void Exchange::offer(const Incumbent& incumbent, std::string_view finder) {
    if (const auto best = bounds().best; incumbent.exists() && (!best || incumbent.cost() < best->cost)) {
        post({.best = std::make_shared<const Best>(Best{incumbent.solution(), incumbent.cost(), finder})});
    }
}

bool Exchange::trade(Incumbent& incumbent, bool is_final) {
    offer(incumbent, "");
    post({.lower = incumbent.lower_bound(), .are_final = is_final});
    const Bounds known = bounds();
    if (known.best) {
        incumbent.adopt(known.best->values, known.best->cost, known.best->finder);
    }
    incumbent.raise_lower_bound(*known.lower, no_id);
    if (incumbent.is_optimal()) {
        post({.are_final = true});
    }
    return known.are_final || incumbent.is_optimal();
}

} // namespace ratchet
