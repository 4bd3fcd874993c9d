#pragma once

#include "parsers/read.hpp"
#include "parsers/text/scanner.hpp"

namespace ratchet {

/// What is known of a DIMACS file before its header, if it has one, is read.
struct DimacsHints {
    /// Whether each clause starts with a weight when there is no header.
    bool weighted_without_header = true;
    /// Whether `p cnf` means that every clause is soft.
    bool cnf_is_soft = false;
    /// Whether `p wcnf` is refused.
    bool cnf_only = false;
};

/// Reads CNF or WCNF to the end of the text.
[[nodiscard]] ReadResult read_dimacs(Scanner& scanner, DimacsHints hints);

} // namespace ratchet
