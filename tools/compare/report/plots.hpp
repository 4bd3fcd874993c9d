#pragma once

#include "tools/compare/report/comparison.hpp"

#include <cstddef>
#include <string>
#include <vector>

namespace ratchet::cli::comparing {

// Each plot is a whole SVG document.

[[nodiscard]] std::string total_time_cactus(const Comparison& comparison);
[[nodiscard]] std::string proof_time_cactus(const Comparison& comparison);
/// Each instance's PAR-2 under two solvers, on logarithmic axes.
[[nodiscard]] std::string scatter_plot(const Comparison& comparison, std::size_t across, std::size_t up);
/// How many runs passed through how many solutions.
[[nodiscard]] std::string solutions_histogram(const Comparison& comparison);
/// Empty if no run reported a cost.
[[nodiscard]] std::string cost_plot(const Comparison& comparison, const InstanceRuns& instance);

/// The solutions that each of a solver's scored runs found, rising. Only runs that optimise and found one count.
[[nodiscard]] std::vector<double> solution_counts(const Comparison& comparison, std::size_t solver);

} // namespace ratchet::cli::comparing
