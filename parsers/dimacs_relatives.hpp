#pragma once

#include "parsers/text/scanner.hpp"

namespace ratchet {

// Formats that look like DIMACS but are not read. Both refuse the file by the format's name if the word at the cursor
// belongs to one, and otherwise do nothing.

/// At the word after `p`.
void refuse_foreign_header(const Scanner& in);
/// Where a clause should start.
void refuse_foreign_line(const Scanner& in);

} // namespace ratchet
