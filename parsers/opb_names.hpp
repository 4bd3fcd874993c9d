#pragma once

#include "parsers/name_table.hpp"
#include "parsers/text/characters.hpp"

#include <cstddef>
#include <string_view>

namespace ratchet {

constexpr bool is_ascii_in_identifier(char c) {
    return is_letter(c) || is_digit(c) || c == '_' || c == '[' || c == ']' || c == '{' || c == '}' || c == '^';
}

/// The size in bytes of the run of letters, digits and `_[]{}^` that `text` starts with. A hyphen inside
/// brackets belongs to it.
[[nodiscard]] std::size_t identifier_size(std::string_view text);
/// The same, and on over every hyphen that has more of those behind it.
[[nodiscard]] std::size_t hyphenated_size(std::string_view text);

/// What the hyphen of `a-b` or `a-1` is. VeriPB takes it for part of the name, and other readers for a minus.
enum class Hyphen {
    in_name,
    /// Between what are variables in any case.
    minus,
    /// By the file's style alone.
    likely_minus,
    unclear,
};

/// Goes by the habits of the OPB text `sample`, which has such a word. `known` are the names read before the first.
[[nodiscard]] Hyphen judge_hyphens(std::string_view sample, const NameTable& known);

} // namespace ratchet
