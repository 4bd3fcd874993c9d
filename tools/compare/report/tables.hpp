#pragma once

#include "tools/compare/report/comparison.hpp"
#include "tools/compare/report/verdict.hpp"

#include <string>

namespace ratchet::cli::comparing {

// Each is an HTML table that the page's script can sort, or empty if it would have no rows.

[[nodiscard]] std::string contradictions_table(const Comparison& comparison);
[[nodiscard]] std::string early_endings_table(const Comparison& comparison);
[[nodiscard]] std::string totals_table(const Comparison& comparison);
[[nodiscard]] std::string measures_table(const Comparison& comparison);
[[nodiscard]] std::string noise_table(const Comparison& comparison, const Verdict& verdict);
[[nodiscard]] std::string families_table(const Comparison& comparison);
[[nodiscard]] std::string one_side_table(const Comparison& comparison);
[[nodiscard]] std::string solutions_table(const Comparison& comparison);
[[nodiscard]] std::string runs_table(const Comparison& comparison);

} // namespace ratchet::cli::comparing
