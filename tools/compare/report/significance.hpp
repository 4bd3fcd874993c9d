#pragma once

#include <vector>

namespace ratchet::cli::comparing {

// Both are seeded, so the same results always give the same report.

/// The two-sided paired permutation test: if the solvers were interchangeable, each difference would be as
/// likely with the opposite sign, and this is the chance of a sum at least as far from zero as the real one.
/// Exact for up to 16 differences other than zero, and sampled beyond.
[[nodiscard]] double sign_flip_p_value(std::vector<double> differences);

struct Interval {
    double low = 0;
    double high = 0;
};

/// The 95% percentile bootstrap interval of the mean of one value or more.
[[nodiscard]] Interval mean_interval(const std::vector<double>& values);

} // namespace ratchet::cli::comparing
