#pragma once

// Small integer programs in machine integers, with a brute force that shares no code with the solver.

#include "core/util/random.hpp"

#include <cstdint>
#include <functional>
#include <optional>
#include <string>
#include <vector>

namespace ratchet::test {

struct IntegerProgram {
    using Point = std::vector<std::int64_t>;

    struct Column {
        std::int64_t low = 0;
        std::int64_t high = 1;

        [[nodiscard]] bool is_boolean() const { return low == 0 && high == 1; }
    };

    struct Row {
        Point coefficients;
        /// The sign of the sum minus the bound, where the row holds with room to spare. 0 for an equality.
        int sense = 1;
        std::int64_t bound = 0;
        /// The row need hold only if this Boolean column is 1.
        std::optional<std::size_t> indicator{};

        [[nodiscard]] bool holds_at(const Point& point) const;
    };

    std::vector<Column> columns;
    std::vector<Row> rows;
    Point objective;
    bool maximises = false;

    /// Each point within the bounds, whatever the rows say.
    void for_each_point(const std::function<void(const Point&)>& visit) const;
    [[nodiscard]] bool is_solution(const Point& point) const;
    /// Of all solutions, the best first.
    [[nodiscard]] std::vector<std::int64_t> costs() const;
    /// Column i is named `vi`, and is the file's variable i. Row i is named `ri`.
    [[nodiscard]] std::string lp_text() const;
};

[[nodiscard]] std::int64_t dot(const IntegerProgram::Point& coefficients, const IntegerProgram::Point& point);
[[nodiscard]] std::int64_t between(Random& random, std::int64_t low, std::int64_t high);

/// Has negative, fixed and wide ranges, equalities, indicators and big-M rows, and about this many points at most.
[[nodiscard]] IntegerProgram random_integer_program(Random& random, std::int64_t points, std::uint32_t rows);
/// Production with set-up costs: the structure that aggregation cuts are for.
[[nodiscard]] IntegerProgram lot_sizing(Random& random, std::size_t periods, std::int64_t most_demand);

/// Three depots with opening costs supply two customers. One row for each depot says that it is open if it supplies
/// any.
[[nodiscard]] IntegerProgram fixed_charges(Random& random);

/// Jobs on one machine, for the least weighted sum of their starts, which are the first columns. Each pair has a
/// Boolean for its order, and two big-M rows.
[[nodiscard]] IntegerProgram one_machine(Random& random, const IntegerProgram::Point& lengths);

} // namespace ratchet::test
