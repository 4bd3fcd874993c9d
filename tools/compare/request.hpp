#pragma once

#include "tools/compare/plan/known_answers.hpp"
#include "tools/compare/plan/plan.hpp"
#include "tools/options/argument_parser.hpp"

#include <optional>

namespace ratchet::cli::comparing {

struct Request {
    Plan plan;
    /// Empty without a table.
    KnownAnswers answers;
};

/// Refuses whatever would keep a run from starting. Absent if it printed the help instead.
[[nodiscard]] std::optional<Request> parse_request(Arguments arguments);

} // namespace ratchet::cli::comparing
