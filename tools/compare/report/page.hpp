#pragma once

#include "tools/compare/report/comparison.hpp"
#include "tools/compare/report/verdict.hpp"

#include <string>

namespace ratchet::cli::comparing {

/// One HTML page that loads nothing. Its script only sorts, filters and saves, so it can be read without one.
[[nodiscard]] std::string page_report(const Comparison& comparison, const Verdict& verdict);

} // namespace ratchet::cli::comparing
