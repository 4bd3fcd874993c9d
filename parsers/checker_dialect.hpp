#pragma once

#include "core/model/problem.hpp"

#include <string_view>

namespace ratchet {

/// Whether a line of a well-formed file is in the narrow dialect that proof checkers read: for OPB
/// one linear statement with explicit coefficients, `>=`, `=` or `<=`, and names of two characters or
/// more, perhaps with an `@label` or, in the objective, a last constant; for WCNF the `h` format. The line has no line
/// break, except perhaps a CR at its end.
bool is_in_checker_dialect(std::string_view line, Format format);

} // namespace ratchet
