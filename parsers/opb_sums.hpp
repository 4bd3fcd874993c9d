#pragma once

#include "core/model/problem.hpp"
#include "parsers/name_table.hpp"
#include "parsers/text/scanner.hpp"

#include <string>
#include <string_view>
#include <vector>

namespace ratchet {

/// The size in bytes of the run of letters, digits, underscores and brackets that `text` starts with.
[[nodiscard]] std::size_t identifier_size(std::string_view text);

/// Reads the sums and variables of an OPB file into a Problem's pools.
class SumReader {
public:
    SumReader(Scanner& scanner, Problem& problem) : in_(scanner), problem_(problem) {}

    /// Skips space and, within a statement, the lines that start with `*`.
    void skip_gap() {
        const std::uint32_t line = in_.line();
        in_.skip_space();
        while (in_.peek() == '*' && in_.line() != line) {
            in_.skip_line();
            in_.skip_space();
        }
    }
    /// Reads terms, possibly none, and stops at the first token that starts no term.
    Range read_sum();
    [[nodiscard]] bool at_variable() const {
        return is_letter(in_.peek()) || in_.peek() == '_' || in_.peek() == '"' ||
               (!is_ascii(in_.peek()) && identifier_size(in_.ahead()) != 0);
    }
    Var read_variable();

    /// Hands the variables to the Problem, and adds any warning to `notes`.
    void finish(std::vector<std::string>& notes);

private:
    [[nodiscard]] bool at_literal() const { return at_variable() || in_.peek() == '~'; }
    bool read_term();
    Integer read_glued_factor();
    bool take_times(bool allowed);
    void read_literal();
    Var read_name();
    [[nodiscard]] std::size_t quoted_name_size() const;

    Scanner& in_;
    Problem& problem_;
    NameTable names_;
    std::string first_glued_factor_;
    std::size_t glued_factors_ = 0;
};

} // namespace ratchet
