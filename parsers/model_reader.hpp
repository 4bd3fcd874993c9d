#pragma once

#include "core/model/assignment.hpp"
#include "core/model/problem.hpp"
#include "parsers/text/scanner.hpp"

#include <span>
#include <string>

namespace ratchet {

/// What follows the `v` of a line, and where.
struct ValueLine {
    Position start;
    std::string text;
};

/// The last model in a run of one `v` line or more. Refuses through `scanner` unless that model gives
/// each of the problem's variables one value and names no other.
[[nodiscard]] Assignment read_last_model(const Problem& problem, std::span<const ValueLine> lines,
                                         const Scanner& scanner);

/// The same for one model that has each literal apart, with its sign, and ends at `end`.
[[nodiscard]] Assignment read_listed_model(const Problem& problem, std::span<const ValueLine> literals, Position end,
                                           const Scanner& scanner);

} // namespace ratchet
