#pragma once

#include "api/schedule/role.hpp"

#include <cstddef>
#include <optional>
#include <vector>

namespace ratchet {

/// Deals out ticks in proportion to shares, which follow what each strategy achieves. One that finds
/// solutions gains for a while. Of those that work on the lower bound, the one nearest to the incumbent gains,
/// and the more so the faster it closes in. None is ever starved.
class Schedule {
public:
    struct Terms {
        double least_share = 1;
        double most_share = 1;
        /// The ticks that a runner with a share of 1 gets before this one's first.
        double delay = 0;
    };
    struct Turn {
        std::uint64_t ticks = 0;
        bool found_solution = false;
        /// The runner's own lower bound, if it has one.
        std::optional<double> reach{};
        /// As Strategy::promise().
        std::optional<double> promise{};
        /// The incumbent's cost, if there is one.
        std::optional<double> cost{};
        /// It wants no more turns.
        bool is_last = false;
    };

    /// `slice` is the usual length of a turn, and `floor` the cost of paying nothing.
    Schedule(std::uint64_t slice, double floor) : slice_(static_cast<double>(slice)), floor_(floor) {}

    /// Runners are numbered in the order in which they are added.
    void add(Terms terms) { runners_.push_back({.terms = terms, .due = terms.delay}); }
    /// Whose turn it is, of those that are not in one. Absent if there is none.
    std::optional<std::size_t> start_next();
    /// Ends a turn.
    void record(std::size_t number, const Turn& turn);

private:
    struct Sample {
        double ticks = 0;
        double reach = 0;
    };
    struct Runner {
        Terms terms;
        double due = 0;
        bool is_available = true;
        double ticks = 0;
        /// From 0 to 1: how recently it found a solution.
        double luck = 1;
        /// Rising in both.
        std::vector<Sample> history{};
    };

    /// From 0 to 1.
    [[nodiscard]] double promise(const Runner& runner, const std::optional<double>& cost) const;

    double slice_;
    double floor_;
    std::vector<Runner> runners_;
    /// The latest `due` at which a turn has started.
    double now_ = 0;
};

} // namespace ratchet
