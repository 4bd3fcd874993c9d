#pragma once

#include "tools/compare/report/comparison.hpp"

#include <string>

namespace ratchet::cli::comparing {

/// A header and a row for each run, as RFC 4180 spells them. No spreadsheet takes a name for a formula.
[[nodiscard]] std::string csv_report(const Comparison& comparison);

} // namespace ratchet::cli::comparing
