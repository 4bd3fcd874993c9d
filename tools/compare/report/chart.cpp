#include "tools/compare/report/chart.hpp"

#include "tools/compare/report/markup.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <array>
#include <cmath>
#include <utility>

namespace ratchet::cli::comparing {

namespace {

/// A generous guess, since the viewer chooses the font.
constexpr double character_width = 7.4;

double text_width(std::string_view text) {
    return character_width * static_cast<double>(text.size());
}

/// Dashes keep lines apart where they overlap, and in black and white.
std::string stroke_of(std::size_t solver) {
    constexpr auto dashes = std::to_array<std::string_view>({"none", "7 3", "2 3", "9 3 2 3"});
    return fmt::format(R"(fill="none" stroke="{}" stroke-width="2" stroke-dasharray="{}")", colour_of(solver),
                       dashes[solver % dashes.size()]);
}

} // namespace

double Axis::share(double value) const {
    const double part = logarithmic ? std::log(std::max(value, start) / start) / std::log(end / start)
                                    : (value - start) / (end - start);
    return std::clamp(part, 0.0, 1.0);
}

Axis count_axis(std::string title, double most) {
    most = std::max(most - 1e-6, 1.0);
    const double magnitude = std::pow(10, std::floor(std::log10(std::max(most / 7, 1.0))));
    double step = magnitude;
    for (const double factor : {2, 5, 10}) {
        step = most / step > 7 ? magnitude * factor : step;
    }
    Axis axis{std::move(title), 0, std::ceil(most / step) * step, false, {}};
    for (int index = 0; index * step <= axis.end; ++index) {
        axis.ticks.push_back({index * step, fmt::format("{:.0f}", index * step)});
    }
    return axis;
}

Axis time_axis(std::string title, double least, double most) {
    const int first = static_cast<int>(std::floor(std::log10(std::max(least, 0.001))));
    const double start = std::pow(10, first);
    Axis axis{std::move(title), start, std::max(most, 10 * start) * 1.25, true, {}};
    for (int power = first; std::pow(10, power) <= axis.end; ++power) {
        axis.ticks.push_back({std::pow(10, power), fmt::format("{:g}", std::pow(10, power))});
    }
    return axis;
}

Chart::Chart(std::string_view title, Size size, Axis x, Axis y, const std::vector<std::string>& legend)
    : size_(size), x_(std::move(x)), y_(std::move(y)), right_(size.width - 18), top_(14), bottom_(size.height - 44) {
    for (const Axis::Tick& tick : y_.ticks) {
        left_ = std::max(left_, 32 + text_width(tick.label));
    }
    svg_ = fmt::format(R"(<svg xmlns="http://www.w3.org/2000/svg" width="{0}" height="{1}" viewBox="0 0 {0} {1}" )"
                       R"(role="img" font-family="Helvetica, Arial, sans-serif" font-size="12" fill="#24292f">)"
                       R"(<title>{2}</title><rect width="{0}" height="{1}" fill="#fff"/>)",
                       size.width, size.height, escaped(title));
    draw_legend(legend);
    draw_axes();
}

Point Chart::place(Point point) const {
    return {std::round(10 * (left_ + x_.share(point.x) * (right_ - left_))) / 10,
            std::round(10 * (bottom_ - y_.share(point.y) * (bottom_ - top_))) / 10};
}

void Chart::label(Point pixel, std::string_view attributes, std::string_view text) {
    svg_ += fmt::format(R"(<text x="{:g}" y="{:g}" {}>{}</text>)", pixel.x, pixel.y, attributes, escaped(text));
}

void Chart::draw_legend(const std::vector<std::string>& names) {
    constexpr double row_height = 18;
    double x = left_;
    for (std::size_t solver = 0; solver < names.size(); ++solver) {
        const double width = 30 + text_width(names[solver]);
        if (x > left_ && x + width > size_.width) {
            x = left_;
            top_ += row_height;
        }
        svg_ += fmt::format(R"(<path d="M{:g} {:g}h24" {}/>)", x, top_, stroke_of(solver));
        label({x + 30, top_ + 4}, R"(text-anchor="start")", names[solver]);
        x += width + 8;
    }
    top_ += names.empty() ? 0 : row_height;
}

void Chart::draw_axes() {
    std::string grid;
    for (const Axis::Tick& tick : x_.ticks) {
        const double x = place({tick.value, y_.start}).x;
        grid += fmt::format("M{:g} {:g}V{:g}", x, top_, bottom_);
        label({x, bottom_ + 16}, R"(text-anchor="middle")", tick.label);
    }
    for (const Axis::Tick& tick : y_.ticks) {
        const double y = place({x_.start, tick.value}).y;
        grid += fmt::format("M{:g} {:g}H{:g}", left_, y, right_);
        label({left_ - 6, y + 4}, R"(text-anchor="end")", tick.label);
    }
    svg_ +=
        fmt::format(R"(<path d="{}" stroke="#e6e9ed"/><path d="M{:g} {:g}V{:g}H{:g}" fill="none" stroke="#6e7781"/>)",
                    grid, left_, top_, bottom_, right_);
    label({(left_ + right_) / 2, bottom_ + 36}, R"(text-anchor="middle")", x_.title);
    label({-(top_ + bottom_) / 2, 16}, R"svg(text-anchor="middle" transform="rotate(-90)")svg", y_.title);
}

void Chart::line(const std::vector<Point>& points, std::size_t solver) {
    if (points.empty()) {
        return;
    }
    std::string path;
    Point drawn{-1, -1};
    for (const Point& point : points) {
        // Points closer than a pixel add only bytes.
        const Point pixel = place(point);
        if (&point == &points.back() || std::abs(pixel.x - drawn.x) + std::abs(pixel.y - drawn.y) >= 1) {
            path += fmt::format("{}{:g},{:g}", path.empty() ? "" : " ", pixel.x, pixel.y);
            drawn = pixel;
        }
    }
    svg_ += fmt::format(R"(<polyline points="{}" {} stroke-linejoin="round"/>)", path, stroke_of(solver));
    svg_ += fmt::format(R"(<circle cx="{:g}" cy="{:g}" r="3" fill="{}"/>)", drawn.x, drawn.y, colour_of(solver));
}

void Chart::guide(Point from, Point to) {
    svg_ += fmt::format(R"(<path d="M{:g} {:g}L{:g} {:g}" stroke="#8c959f" stroke-dasharray="4 4"/>)", place(from).x,
                        place(from).y, place(to).x, place(to).y);
}

void Chart::dot(Point at, std::optional<std::size_t> solver, std::string_view tooltip) {
    svg_ +=
        fmt::format(R"(<circle cx="{:g}" cy="{:g}" r="3.5" fill="{}" fill-opacity="0.6"><title>{}</title></circle>)",
                    place(at).x, place(at).y, solver ? colour_of(*solver) : "#8c959f", escaped(tooltip));
}

void Chart::bar(double left, double right, double height, std::size_t solver, std::string_view tooltip) {
    const Point corner = place({left, height});
    svg_ += fmt::format(R"(<rect x="{:g}" y="{:g}" width="{:g}" height="{:g}" fill="{}"><title>{}</title></rect>)",
                        corner.x, corner.y, place({right, 0}).x - corner.x, bottom_ - corner.y, colour_of(solver),
                        escaped(tooltip));
}

void Chart::notice(std::string_view text) {
    label({(left_ + right_) / 2, (top_ + bottom_) / 2}, R"(text-anchor="middle" fill="#6e7781")", text);
}

} // namespace ratchet::cli::comparing
