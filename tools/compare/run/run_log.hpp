#pragma once

#include "tools/compare/run/supervisor.hpp"
#include "tools/compare/store/record.hpp"

#include <string>

namespace ratchet::cli::comparing {

/// Writes what the run printed to a file below the results' folder, and returns its path from there.
/// Throws std::system_error.
[[nodiscard]] std::string keep_log(const std::string& folder, const Record& record, const Execution& execution);

} // namespace ratchet::cli::comparing
