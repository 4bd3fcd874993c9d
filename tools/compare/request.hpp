#pragma once

#include "tools/compare/plan/plan.hpp"
#include "tools/options/argument_parser.hpp"

#include <optional>
#include <string>

namespace ratchet::cli::comparing {

struct Request {
    Plan plan;
    /// Absent if nothing is to be stored.
    std::optional<std::string> folder;
};

/// Refuses whatever would keep a run from starting. Absent if it printed the help instead.
[[nodiscard]] std::optional<Request> parse_request(Arguments arguments);

} // namespace ratchet::cli::comparing
