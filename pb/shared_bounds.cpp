#include "pb/shared_bounds.hpp"

#include <algorithm>
#include <stdexcept>

namespace ratchet {

bool Bounds::improve(const Bounds& other) {
    const bool is_cheaper = other.best && (!best || other.best->cost < best->cost);
    const std::shared_ptr<const Solution>& cheapest = is_cheaper ? other.best : best;
    const std::optional<Integer> highest = std::max(lower, other.lower);
    if (cheapest && highest > cheapest->cost) {
        throw std::logic_error("a solution costs " + cheapest->cost.to_string() + ", which is below the lower bound " +
                               highest->to_string());
    }
    if (is_cheaper && are_final) {
        throw std::logic_error("a solution was found after the search had ruled it out");
    }
    const bool is_news = is_cheaper || lower < highest || (other.are_final && !are_final);
    best = cheapest;
    lower = highest;
    are_final = are_final || other.are_final || (best && lower == best->cost);
    return is_news;
}

void SharedBounds::post(const Bounds& bounds) {
    const std::scoped_lock lock(mutex_);
    if (bounds_.improve(bounds)) {
        improved_.notify_all();
    }
}

Bounds SharedBounds::get() const {
    const std::scoped_lock lock(mutex_);
    return bounds_;
}

void SharedBounds::wait_for_news(const Solution* known, std::chrono::milliseconds longest) const {
    std::unique_lock lock(mutex_);
    improved_.wait_for(lock, longest, [&] { return bounds_.are_final || bounds_.best.get() != known; });
}

void SharedBounds::clear() {
    const std::scoped_lock lock(mutex_);
    bounds_ = {};
}

} // namespace ratchet
