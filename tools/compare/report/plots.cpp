#include "tools/compare/report/plots.hpp"

#include "tools/compare/report/chart.hpp"
#include "tools/compare/report/figures.hpp"
#include "tools/report/summary.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>
#include <limits>
#include <utility>

namespace ratchet::cli::comparing {

namespace {

constexpr Chart::Size wide{560, 360};
constexpr Chart::Size square{460, 440};
constexpr Chart::Size small{370, 240};

std::vector<std::string> legend_of(const Comparison& comparison) {
    std::vector<std::string> names;
    for (const SolverSummary& solver : comparison.solvers) {
        names.push_back(solver.name);
    }
    return names;
}

using Timing = std::optional<double> (*)(const Record&);

std::string cactus(const Comparison& comparison, std::string_view title, const std::string& counted, Timing timing) {
    std::vector<std::vector<Point>> curves(comparison.solvers.size());
    double fastest = comparison.limits.seconds;
    double slowest = 0;
    for (const InstanceRuns& instance : comparison.instances) {
        for (const JudgedRun& run : instance.runs) {
            if (const auto seconds = timing(run.record); seconds && run.solved && run.weight > 0) {
                curves[run.solver].push_back({run.weight, *seconds});
                fastest = std::min(fastest, *seconds);
                slowest = std::max(slowest, *seconds);
            }
        }
    }
    double most = 0;
    for (std::vector<Point>& curve : curves) {
        std::sort(curve.begin(), curve.end(), [](const Point& a, const Point& b) { return a.y < b.y; });
        double count = 0;
        for (Point& point : curve) {
            point.x = count += point.x;
        }
        most = std::max(most, count);
    }
    Chart chart(title, wide, count_axis(counted, most), time_axis(fmt::format("{} (s)", title), fastest, slowest),
                legend_of(comparison));
    for (std::size_t solver = 0; solver < curves.size(); ++solver) {
        chart.line(curves[solver], solver);
    }
    if (most == 0) {
        chart.notice("No " + counted);
    }
    return chart.svg();
}

/// Exact enough for a plot at any size, where a double would overflow.
double log_of_successor(const Integer& distance) {
    constexpr std::size_t precise_digits = 15;
    const std::string digits = (distance + 1).to_string();
    const std::size_t kept = std::min(digits.size(), precise_digits);
    return std::log10(std::stod(digits.substr(0, kept))) + static_cast<double>(digits.size() - kept);
}

/// First costs are often orders of magnitude off, so this is logarithmic in the distance from the best one.
/// Distances count the last of `places` decimal places.
Axis cost_axis(const Decimal& best, std::uint32_t places, double farthest, bool maximises) {
    const double span = std::max(farthest, std::log10(2));
    Axis axis{"cost", -0.06 * span, 1.06 * span, false, {{0, show_cost(best)}}};
    if (maximises) {
        std::swap(axis.start, axis.end);
    }
    const int step = static_cast<int>(span / 5) + 1;
    for (int power = span < 3 ? 0 : step; power <= span; power += step) {
        const int shown = power - static_cast<int>(places);
        const std::string distance =
            std::abs(shown) < 5 ? fmt::format("{:g}", std::pow(10, shown)) : fmt::format("1e{}", shown);
        const double height = power < 5 ? std::log10(std::pow(10, power) + 1) : power;
        axis.ticks.push_back({height, (maximises ? "-" : "+") + distance});
    }
    return axis;
}

} // namespace

std::string total_time_cactus(const Comparison& comparison) {
    return cactus(comparison, "total time", "instances solved",
                  [](const Record& record) { return std::optional(record.seconds); });
}

std::string proof_time_cactus(const Comparison& comparison) {
    return cactus(comparison, "time for the final proof", "optima proved",
                  [](const Record& record) { return record.seconds_to_prove; });
}

std::string scatter_plot(const Comparison& comparison, std::size_t across, std::size_t up) {
    const double limit = comparison.limits.seconds;
    double fastest = limit;
    for (const InstanceRuns& instance : comparison.instances) {
        if (!instance.scores.empty()) {
            fastest = std::min({fastest, instance.scores[across].par2, instance.scores[up].par2});
        }
    }
    const std::string& across_name = comparison.solvers[across].name;
    const std::string& up_name = comparison.solvers[up].name;
    const Axis x = time_axis(across_name + " (s)", fastest, 2 * limit);
    Chart chart(up_name + " against " + across_name, square, x, time_axis(up_name + " (s)", fastest, 2 * limit), {});
    chart.guide({x.start, x.start}, {x.end, x.end});
    chart.guide({limit, x.start}, {limit, x.end});
    chart.guide({x.start, limit}, {x.end, limit});
    for (const InstanceRuns& instance : comparison.instances) {
        if (!instance.scores.empty()) {
            const Point at{instance.scores[across].par2, instance.scores[up].par2};
            const std::string tooltip = fmt::format("{}: {} {} s, {} {} s", instance.name, across_name,
                                                    show_seconds(at.x), up_name, show_seconds(at.y));
            chart.dot(at, at.x == at.y ? std::nullopt : std::optional(at.x < at.y ? across : up), tooltip);
        }
    }
    return chart.svg();
}

std::vector<double> solution_counts(const Comparison& comparison, std::size_t solver) {
    std::vector<double> counts;
    for (const InstanceRuns& instance : comparison.instances) {
        for (const JudgedRun& run : instance.runs) {
            const bool optimises = run.record.goal == Goal::minimise || run.record.goal == Goal::maximise;
            if (run.solver == solver && run.weight > 0 && optimises && run.record.solutions > 0) {
                counts.push_back(static_cast<double>(run.record.solutions));
            }
        }
    }
    std::sort(counts.begin(), counts.end());
    return counts;
}

std::string solutions_histogram(const Comparison& comparison) {
    const std::vector<std::pair<double, std::string>> bins{
        {1, "1"},        {2, "2"},         {5, "3–5"},
        {10, "6–10"},    {20, "11–20"},    {50, "21–50"},
        {100, "51–100"}, {1000, "101–1k"}, {std::numeric_limits<double>::infinity(), "more"}};
    const std::size_t solvers = comparison.solvers.size();
    std::vector<std::vector<std::size_t>> heights(solvers, std::vector<std::size_t>(bins.size()));
    std::size_t tallest = 0;
    for (std::size_t solver = 0; solver < solvers; ++solver) {
        std::size_t bin = 0;
        for (const double count : solution_counts(comparison, solver)) {
            while (count > bins[bin].first) {
                ++bin;
            }
            tallest = std::max(tallest, ++heights[solver][bin]);
        }
    }
    Axis x{"solutions found in a run", 0, static_cast<double>(bins.size()), false, {}};
    for (const auto& [most, label] : bins) {
        x.ticks.push_back({static_cast<double>(x.ticks.size()) + 0.5, label});
    }
    Chart chart("intermediate solutions", wide, x, count_axis("runs", static_cast<double>(tallest)),
                legend_of(comparison));
    const double width = 0.8 / static_cast<double>(solvers);
    for (std::size_t solver = 0; solver < solvers; ++solver) {
        for (std::size_t bin = 0; bin < bins.size(); ++bin) {
            const double left = static_cast<double>(bin) + 0.1 + static_cast<double>(solver) * width;
            chart.bar(left, left + width, static_cast<double>(heights[solver][bin]), solver,
                      comparison.solvers[solver].name + ": " + count_of(heights[solver][bin], "run"));
        }
    }
    if (tallest == 0) {
        chart.notice("No solutions with a cost");
    }
    return chart.svg();
}

std::string cost_plot(const Comparison& comparison, const InstanceRuns& instance) {
    std::vector<const JudgedRun*> runs;
    std::vector<Decimal> costs;
    std::uint32_t places = 0;
    bool maximises = false;
    double earliest = std::numeric_limits<double>::infinity();
    double latest = 0;
    for (const JudgedRun& run : instance.runs) {
        const Record& record = run.record;
        if (record.fault.empty() && !record.trace.empty() && record.goal != Goal::decide) {
            runs.push_back(&run);
            maximises = record.goal == Goal::maximise;
            earliest = std::min(earliest, record.trace.front().seconds);
            latest = std::max(latest, record.seconds);
            for (const Improvement& point : record.trace) {
                costs.push_back(point.cost);
                places = std::max(places, point.cost.places());
            }
        }
    }
    if (runs.empty()) {
        return "";
    }
    const auto [lowest, highest] = std::minmax_element(costs.begin(), costs.end());
    const Decimal& best = maximises ? *highest : *lowest;
    const auto height_of = [&](const Decimal& cost) {
        return log_of_successor(abs(cost.units_at(places) - best.units_at(places)));
    };
    Chart chart("cost over time on " + instance.name, small, time_axis("time (s)", earliest, latest),
                cost_axis(best, places, height_of(maximises ? *lowest : *highest), maximises), legend_of(comparison));
    for (const JudgedRun* run : runs) {
        std::vector<Point> steps;
        for (const Improvement& point : run->record.trace) {
            if (!steps.empty()) {
                steps.push_back({point.seconds, steps.back().y});
            }
            steps.push_back({point.seconds, height_of(point.cost)});
        }
        steps.push_back({std::max(run->record.seconds, steps.back().x), steps.back().y});
        chart.line(steps, run->solver);
    }
    return chart.svg();
}

} // namespace ratchet::cli::comparing
