#pragma once

#include <algorithm>
#include <cstddef>
#include <vector>

namespace ratchet {

/// Deals out slices of work in proportion to shares. A share doubles after a slice that moved a bound
/// and shrinks after one that did not, within its limits, so nothing is ever starved.
class Schedule {
public:
    struct Terms {
        double least_share = 1;
        double most_share = 1;
        /// How many slices a runner with a share of 1 gets before this one's first.
        double delay = 0;
    };

    /// Runners are numbered in the order in which they are added.
    void add(Terms terms) { runners_.push_back({terms, std::min(1.0, terms.most_share), terms.delay}); }

    [[nodiscard]] std::size_t next() const {
        const auto sooner = [](const Runner& a, const Runner& b) { return a.due < b.due; };
        return static_cast<std::size_t>(std::min_element(runners_.begin(), runners_.end(), sooner) - runners_.begin());
    }

    void record(std::size_t number, bool moved_a_bound) {
        Runner& runner = runners_[number];
        runner.share =
            std::clamp(runner.share * (moved_a_bound ? 2 : fading), runner.terms.least_share, runner.terms.most_share);
        runner.due += 1 / runner.share;
    }

private:
    static constexpr double fading = 0.8;
    struct Runner {
        Terms terms;
        double share = 1;
        double due = 0;
    };

    std::vector<Runner> runners_;
};

} // namespace ratchet
