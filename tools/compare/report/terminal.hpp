#pragma once

#include "tools/compare/report/comparison.hpp"
#include "tools/compare/report/verdict.hpp"

#include <string>

namespace ratchet::cli::comparing {

/// The contradictions and failures; then one instance's runs side by side, or the totals of several; then the verdict,
/// and the further measures.
[[nodiscard]] std::string terminal_report(const Comparison& comparison, const Verdict& verdict);

} // namespace ratchet::cli::comparing
