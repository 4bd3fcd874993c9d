#include "test/support/integer_programs.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <numeric>

namespace ratchet::test {

namespace {

using Point = IntegerProgram::Point;

std::string sum_text(const Point& coefficients, bool keeps_zeros) {
    std::string text;
    for (std::size_t index = 0; index < coefficients.size(); ++index) {
        if (coefficients[index] != 0 || keeps_zeros || index == 0) {
            text += fmt::format(" {:+} v{}", coefficients[index], index);
        }
    }
    return text;
}

Point random_point(Random& random, const IntegerProgram& program) {
    Point point;
    for (const auto& [low, high] : program.columns) {
        point.push_back(between(random, low, high));
    }
    return point;
}

IntegerProgram::Row random_row(Random& random, const IntegerProgram& program, const Point& planted) {
    IntegerProgram::Row row{.coefficients = Point(planted.size()), .sense = random.coin() ? 1 : -1};
    row.sense = random.below(6) == 0 ? 0 : row.sense;
    const std::int64_t size = random.coin() ? 1 : 9;
    for (std::uint32_t count = 2 + random.below(3); count > 0; --count) {
        row.coefficients[random.below(planted.size())] = between(random, -size, size);
    }
    if (const std::size_t other = random.below(planted.size()); program.columns[other].is_boolean()) {
        if (random.coin()) {
            row.coefficients[other] = between(random, -300, 300);
        } else {
            row.indicator = other;
        }
    }
    // Most rows hold at one point, so that many programs have solutions.
    row.bound = dot(row.coefficients, random.below(6) == 0 ? random_point(random, program) : planted) -
                row.sense * between(random, 0, size);
    return row;
}

} // namespace

std::int64_t dot(const Point& coefficients, const Point& point) {
    return std::inner_product(coefficients.begin(), coefficients.end(), point.begin(), std::int64_t{0});
}

std::int64_t between(Random& random, std::int64_t low, std::int64_t high) {
    return low + random.below(static_cast<std::uint32_t>(high - low + 1));
}

bool IntegerProgram::Row::holds_at(const Point& point) const {
    const std::int64_t excess = dot(coefficients, point) - bound;
    return (indicator && point[*indicator] == 0) || excess == 0 || excess * sense > 0;
}

void IntegerProgram::for_each_point(const std::function<void(const Point&)>& visit) const {
    Point point;
    for (const Column& column : columns) {
        point.push_back(column.low);
    }
    for (std::size_t place = 0; place < point.size();) {
        visit(point);
        for (place = 0; place < point.size() && ++point[place] > columns[place].high; ++place) {
            point[place] = columns[place].low;
        }
    }
}

bool IntegerProgram::is_solution(const Point& point) const {
    for (std::size_t index = 0; index < columns.size(); ++index) {
        if (point[index] < columns[index].low || point[index] > columns[index].high) {
            return false;
        }
    }
    return std::all_of(rows.begin(), rows.end(), [&](const Row& row) { return row.holds_at(point); });
}

std::vector<std::int64_t> IntegerProgram::costs() const {
    std::vector<std::int64_t> all;
    for_each_point([&](const Point& point) {
        if (is_solution(point)) {
            all.push_back(dot(objective, point));
        }
    });
    std::sort(all.begin(), all.end(), [&](std::int64_t a, std::int64_t b) { return maximises ? a > b : a < b; });
    return all;
}

std::string IntegerProgram::lp_text() const {
    std::string text =
        fmt::format("{}\n{}\nSubject To\n", maximises ? "Maximize" : "Minimize", sum_text(objective, true));
    for (std::size_t index = 0; index < rows.size(); ++index) {
        const Row& row = rows[index];
        text +=
            fmt::format(" r{}:{}{} {}= {}\n", index, row.indicator ? fmt::format(" v{} = 1 ->", *row.indicator) : "",
                        sum_text(row.coefficients, false), row.sense == 0 ? ' ' : "<=>"[row.sense + 1], row.bound);
    }
    std::string names;
    text += "Bounds\n";
    for (std::size_t index = 0; index < columns.size(); ++index) {
        text += fmt::format(" {} <= v{} <= {}\n", columns[index].low, index, columns[index].high);
        names += fmt::format(" v{}", index);
    }
    return text + "Generals\n" + names + "\nEnd\n";
}

IntegerProgram random_integer_program(Random& random, std::int64_t points, std::uint32_t rows) {
    IntegerProgram program;
    program.maximises = random.coin();
    while (points > 1) {
        IntegerProgram::Column column;
        if (random.below(3) != 0) {
            const std::int64_t range = std::min(points - 1, between(random, 0, random.below(6) == 0 ? 400 : 9));
            column.low = random.below(8) == 0 ? between(random, -100'000, 100'000) : between(random, -range, 1);
            column.high = column.low + range;
        }
        points /= column.high - column.low + 1;
        program.columns.push_back(column);
        program.objective.push_back(between(random, -9, 9));
    }
    const Point planted = random_point(random, program);
    while (program.rows.size() < rows) {
        program.rows.push_back(random_row(random, program, planted));
    }
    return program;
}

IntegerProgram lot_sizing(Random& random, std::size_t periods, std::int64_t most_demand) {
    IntegerProgram program;
    const std::int64_t capacity = 3 * most_demand;
    for (std::size_t period = 0; period < periods; ++period) {
        const std::size_t set_up = 3 * period;
        const std::size_t made = set_up + 1;
        const std::size_t stock = set_up + 2;
        program.columns.insert(program.columns.end(), {{0, 1}, {0, capacity}, {0, capacity}});
        program.objective.insert(program.objective.end(), {between(random, most_demand, 4 * most_demand),
                                                           between(random, 0, 2), between(random, 1, 2)});
        IntegerProgram::Row balance{
            .coefficients = Point(3 * periods), .sense = 0, .bound = between(random, 1, most_demand)};
        balance.coefficients[made] = 1;
        balance.coefficients[stock] = -1;
        if (period > 0) {
            balance.coefficients[stock - 3] = 1;
        }
        IntegerProgram::Row only_if_set_up{.coefficients = Point(3 * periods)};
        only_if_set_up.coefficients[set_up] = capacity;
        only_if_set_up.coefficients[made] = -1;
        program.rows.insert(program.rows.end(), {balance, only_if_set_up});
    }
    return program;
}

IntegerProgram fixed_charges(Random& random) {
    IntegerProgram program;
    for (int customer = 0; customer < 2; ++customer) {
        program.rows.push_back({.coefficients = Point(9), .bound = between(random, 15, 50)});
    }
    for (std::size_t open = 0; open < 9; open += 3) {
        program.columns.insert(program.columns.end(), {{0, 1}, {0, 4}, {0, 4}});
        program.objective.insert(program.objective.end(),
                                 {between(random, 20, 60), between(random, 10, 19), between(random, 10, 19)});
        program.rows.push_back({.coefficients = Point(9)});
        program.rows.back().coefficients[open] = 8;
        for (std::size_t customer = 0; customer < 2; ++customer) {
            program.rows.back().coefficients[open + 1 + customer] = -1;
            program.rows[customer].coefficients[open + 1 + customer] = between(random, 5, 13);
        }
    }
    return program;
}

IntegerProgram one_machine(Random& random, const Point& lengths) {
    constexpr std::int64_t last_release = 20;
    const std::size_t jobs = lengths.size();
    const std::int64_t horizon = last_release + dot(lengths, Point(jobs, 1));
    IntegerProgram program;
    program.objective.resize(jobs * (jobs + 1) / 2);
    for (std::size_t job = 0; job < jobs; ++job) {
        program.columns.push_back({between(random, 0, last_release), horizon - lengths[job]});
        program.objective[job] = between(random, 1, 9);
    }
    const auto precede = [&](std::size_t first, std::size_t second, bool if_true) {
        Point coefficients(program.objective.size());
        coefficients[first] = -1;
        coefficients[second] = 1;
        coefficients[program.columns.size()] = if_true ? -horizon : horizon;
        program.rows.push_back({.coefficients = coefficients, .bound = lengths[first] - (if_true ? horizon : 0)});
    };
    for (std::size_t job = 0; job < jobs; ++job) {
        for (std::size_t other = 0; other < job; ++other) {
            precede(job, other, true);
            precede(other, job, false);
            program.columns.push_back({0, 1});
        }
    }
    return program;
}

} // namespace ratchet::test
