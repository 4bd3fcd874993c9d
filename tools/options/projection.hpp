#pragma once

#include "parsers/read.hpp"

#include <optional>
#include <string>

namespace ratchet::cli {

/// Finds the variables that `--project` lists: names, or for CNF and WCNF numbers and ranges such as
/// `1-20`, between commas or spaces. Without a list, the result is the file's own projection, if any.
///
/// A DIMACS variable that no clause mentions still doubles the solutions, so those that count are
/// added to the problem. What the user may not expect is added to the notes. Throws UsageError.
std::optional<std::vector<Var>> resolve_projection(ReadResult& input, const std::optional<std::string>& list);

} // namespace ratchet::cli
