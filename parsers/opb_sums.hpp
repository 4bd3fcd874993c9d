#pragma once

#include "core/model/problem.hpp"
#include "parsers/common_scale.hpp"
#include "parsers/name_table.hpp"
#include "parsers/opb_doubts.hpp"
#include "parsers/opb_names.hpp"
#include "parsers/text/scanner.hpp"

#include <optional>
#include <string>
#include <string_view>
#include <vector>

namespace ratchet {

/// Reads the sums and variables of an OPB file into a Problem's pools.
class SumReader {
public:
    SumReader(Scanner& scanner, Problem& problem)
        : in_(scanner), problem_(problem), scale_(scanner), doubts_(scanner) {}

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
    /// Has the coefficients that have been read since it was last applied, as it must be after each statement.
    [[nodiscard]] CommonScale& scale() { return scale_; }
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
    Integer read_unusual_coefficient();
    Integer read_glued_factor();
    void add_constant(Integer value, int sign);
    bool take_times(bool allowed) {
        if (in_.peek() != '*' || !allowed) [[likely]] {
            return false;
        }
        pass_times();
        return true;
    }
    void pass_times();
    void read_literal();
    Var read_name();
    [[nodiscard]] std::size_t plain_name_size();
    void settle_hyphens(std::string_view word);
    [[nodiscard]] std::size_t quoted_name_size() const;

    Scanner& in_;
    Problem& problem_;
    NameTable names_;
    CommonScale scale_;
    OpbDoubts doubts_;
    /// Where in the pool the current sum starts.
    std::size_t sum_begin_ = 0;
    /// For the whole file, from its first hyphenated word on.
    std::optional<bool> hyphens_are_in_names_;
};

} // namespace ratchet
