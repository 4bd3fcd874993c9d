#pragma once

#include <cstddef>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

namespace ratchet::cli::comparing {

struct Axis {
    struct Tick {
        double value;
        std::string label;
    };

    std::string title;
    /// At the left or the bottom; it may be the larger end.
    double start = 0;
    double end = 1;
    bool logarithmic = false;
    std::vector<Tick> ticks;

    /// From 0 at the start to 1 at the end. A value beyond either end is put on it.
    [[nodiscard]] double share(double value) const;
};

/// From 0 to a round number that is at least `most`.
[[nodiscard]] Axis count_axis(std::string title, double most);
/// Logarithmic, from a power of ten that is at least a millisecond to a little past `most`.
[[nodiscard]] Axis time_axis(std::string title, double least, double most);

struct Point {
    double x = 0;
    double y = 0;
};

/// Draws one SVG that needs no style sheet, so it looks the same in the page and in a file.
/// Points are in the axes' units, and all text is escaped here.
class Chart {
public:
    struct Size {
        int width;
        int height;
    };

    /// `legend` names the solvers in order, and may be empty.
    Chart(std::string_view title, Size size, Axis x, Axis y, const std::vector<std::string>& legend);

    /// A solver's line, with a dot at its end.
    void line(const std::vector<Point>& points, std::size_t solver);
    void guide(Point from, Point to);
    /// Grey without a solver.
    void dot(Point at, std::optional<std::size_t> solver, std::string_view tooltip);
    void bar(double left, double right, double height, std::size_t solver, std::string_view tooltip);
    /// Stands in for data when there is none.
    void notice(std::string_view text);

    [[nodiscard]] std::string svg() const { return svg_ + "</svg>\n"; }

private:
    [[nodiscard]] Point place(Point point) const;
    void draw_legend(const std::vector<std::string>& names);
    void draw_axes();
    void label(Point pixel, std::string_view attributes, std::string_view text);

    Size size_;
    Axis x_;
    Axis y_;
    /// The plotting area, in pixels.
    double left_ = 0;
    double right_ = 0;
    double top_ = 0;
    double bottom_ = 0;
    std::string svg_;
};

} // namespace ratchet::cli::comparing
