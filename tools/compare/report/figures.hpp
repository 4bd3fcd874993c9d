#pragma once

#include "core/model/decimal.hpp"

#include <cstdint>
#include <string>

namespace ratchet::cli::comparing {

// Numbers for people to read. The CSV and the results file have them in full.

/// Three significant digits, but nothing finer than a millisecond.
[[nodiscard]] std::string show_seconds(double seconds);
[[nodiscard]] std::string show_megabytes(std::uint64_t bytes);
/// A mean of counts: whole if it is, or else with one decimal.
[[nodiscard]] std::string show_count(double count);
[[nodiscard]] std::string show_score(double score);
/// A long cost keeps its leading digits, as in 1.234567e30.
[[nodiscard]] std::string show_cost(const Decimal& cost);
/// "p = 0.03" or "p < 0.001".
[[nodiscard]] std::string show_p_value(double p);

} // namespace ratchet::cli::comparing
