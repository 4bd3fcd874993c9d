#pragma once

#include <cstddef>
#include <string>
#include <string_view>

namespace ratchet {

constexpr bool is_ascii(char c) {
    return static_cast<unsigned char>(c) < 0x80;
}
constexpr bool is_visible_ascii(char c) {
    return c > ' ' && c <= '~';
}
constexpr bool is_digit(char c) {
    return c >= '0' && c <= '9';
}
constexpr char to_lower(char c) {
    return c >= 'A' && c <= 'Z' ? static_cast<char>(c - 'A' + 'a') : c;
}
constexpr bool is_letter(char c) {
    return to_lower(c) >= 'a' && to_lower(c) <= 'z';
}
constexpr bool is_line_break(char c) {
    return c == '\n' || c == '\r';
}

/// One character of UTF-8 text, or one byte that is not UTF-8.
struct Character {
    enum class Kind { blank, minus, letter, other, unprintable };

    Kind kind;
    std::size_t bytes;
};

/// The first character of `text`, which is not empty. Blanks and minus signs include the typographic
/// ones that pasted text brings; letters include every script's.
[[nodiscard]] Character first_character(std::string_view text);

/// Removes the next run of characters between blanks from `line`. Empty if there is none.
std::string_view take_word(std::string_view& line);

[[nodiscard]] std::string lower_case(std::string_view text);
[[nodiscard]] bool is_digits(std::string_view text);

/// `text` for a message: in quotes, cut if long, with control and non-UTF-8 bytes escaped.
[[nodiscard]] std::string quote(std::string_view text);

} // namespace ratchet
