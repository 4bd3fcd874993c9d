#pragma once

#include "parsers/read.hpp"
#include "parsers/text/scanner.hpp"

namespace ratchet {

/// An SMT-LIB 2 script in QF_UF, with one `check-sat`. All of it is read before anything is answered.
[[nodiscard]] ReadResult read_smt(Scanner& scanner);

} // namespace ratchet
