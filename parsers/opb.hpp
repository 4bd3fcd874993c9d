#pragma once

#include "parsers/read.hpp"
#include "parsers/text/scanner.hpp"

namespace ratchet {

/// Reads OPB or WBO to the end of the text. An objective makes the problem OPB and soft constraints
/// make it WBO; with neither, its format is `assumed`.
[[nodiscard]] ReadResult read_opb(Scanner& scanner, Format assumed);

} // namespace ratchet
