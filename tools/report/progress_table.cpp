#include "tools/report/progress_table.hpp"

#include "tools/report/summary.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <string>

namespace ratchet::cli {

namespace {

/// A short run shows every step.
constexpr std::size_t unthrottled_rows = 10;
constexpr std::size_t widest_number = 15;

/// Wide numbers keep their leading digits; the `o` lines have them all.
std::string cell(const std::optional<Decimal>& number) {
    return number ? abbreviated(*number, widest_number) : "-";
}

/// Rounded up, so that only a closed gap shows as zero.
std::string gap(const std::optional<Decimal>& stated_bound, const std::optional<Decimal>& stated_cost) {
    if (!stated_bound || !stated_cost) {
        return "-";
    }
    const std::uint32_t places = std::max(stated_bound->places(), stated_cost->places());
    const Integer bound = stated_bound->units_at(places);
    const Integer cost = stated_cost->units_at(places);
    const Integer scale = std::max({abs(bound), abs(cost), Integer(1)});
    const std::int64_t hundredths = divide_up(abs(cost - bound) * 10000, scale).to_int64();
    return fmt::format("{}.{:02}%", hundredths / 100, hundredths % 100);
}

std::uint64_t conflicts(const Progress& progress) {
    const auto counter = std::find_if(progress.counters.begin(), progress.counters.end(),
                                      [](const Counter& candidate) { return candidate.name == "conflicts"; });
    return counter == progress.counters.end() ? 0 : counter->value;
}

std::string row(std::string_view seconds, std::string_view bound, std::string_view cost, std::string_view gap,
                std::string_view conflicts, std::string_view finder) {
    return fmt::format("{:>8} {:>15} {:>15} {:>8} {:>11}  {}", seconds, bound, cost, gap, conflicts, finder);
}

} // namespace

void ProgressTable::update(const Standing& standing) {
    const double silence = standing.seconds - seconds_;
    const bool news_due = rows_ < unthrottled_rows || silence >= std::max(0.1, seconds_ / 10);
    const bool sign_of_life_due = silence >= std::max(1.0, seconds_ / 2);
    if (sign_of_life_due || (news_due && has_news(standing))) {
        add_row(standing);
    }
}

void ProgressTable::catch_up(const Standing& standing) {
    if (has_news(standing)) {
        add_row(standing);
    }
}

bool ProgressTable::has_news(const Standing& standing) const {
    return standing.bound() != bound_ || standing.cost() != cost_;
}

void ProgressTable::add_row(const Standing& standing) {
    if (rows_++ == 0) {
        const std::string_view bound = standing.problem->maximises() ? "upper bound" : "lower bound";
        output_.comment(row("time", bound, "best cost", "gap", "conflicts", "found by"));
    }
    const bool improved = standing.cost() != cost_;
    seconds_ = standing.seconds;
    bound_ = standing.bound();
    cost_ = standing.cost();
    output_.comment(row(fmt::format("{:.2f}", seconds_), cell(bound_), cell(cost_), gap(bound_, cost_),
                        std::to_string(conflicts(standing.progress)), improved ? standing.finder : "-"));
}

} // namespace ratchet::cli
