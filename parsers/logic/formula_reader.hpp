#pragma once

#include "parsers/read.hpp"
#include "parsers/text/scanner.hpp"

namespace ratchet {

/// One formula in infix notation.
[[nodiscard]] ReadResult read_formula(Scanner& scanner);

} // namespace ratchet
