#include "tools/compare/report/anytime.hpp"

#include <algorithm>

namespace ratchet::cli::comparing {

namespace {

Decimal magnitude(const Decimal& value) {
    return {abs(value.units()), value.places()};
}

/// Divides before it leaves exact arithmetic, since either number may be beyond a double. `whole` is positive.
double fraction_of(const Decimal& part, const Decimal& whole) {
    constexpr std::int64_t resolution = 1'000'000'000'000;
    const std::uint32_t places = std::max(part.places(), whole.places());
    return (part.units_at(places) * resolution / whole.units_at(places)).to_double() / resolution;
}

/// |a - b| / max(|a|, |b|), but at most 1.
double relative_gap(const Decimal& a, const Decimal& b) {
    return a == b ? 0 : std::min(1.0, fraction_of(magnitude(a + -b), std::max(magnitude(a), magnitude(b))));
}

} // namespace

double anytime_score(const Decimal& cost, const Decimal& best) {
    const Decimal scale = magnitude(best) + Integer(1);
    return fraction_of(scale, scale + magnitude(cost + -best));
}

double primal_integral(const Record& record, const Decimal& best) {
    const double limit = record.limits.seconds;
    double integral = 0;
    double since = 0;
    double gap = 1;
    const auto reach = [&](double seconds, const Decimal& cost) {
        const double now = std::clamp(seconds, since, limit);
        integral += gap * (now - since);
        since = now;
        // An `o` line earns nothing beyond the checked model.
        gap = std::min(gap, relative_gap(improves(record.goal, cost, *record.cost) ? *record.cost : cost, best));
    };
    for (const Improvement& point : record.trace) {
        reach(point.seconds, point.cost);
    }
    reach(record.seconds_to_best.value_or(record.seconds), *record.cost);
    return integral + gap * (limit - since);
}

} // namespace ratchet::cli::comparing
