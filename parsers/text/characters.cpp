#include "parsers/text/characters.hpp"

#include <boost/locale/utf.hpp>
#include <fmt/core.h>

#include <algorithm>
#include <array>

namespace ratchet {

namespace {

using Kind = Character::Kind;

constexpr std::size_t longest_quote = 40;
constexpr char latin1_no_break_space = '\xA0';

struct CodeRange {
    char32_t first;
    char32_t last;
    Kind kind;
};

/// The first range that holds a code point decides; one in none is a letter.
constexpr std::array code_ranges{
    CodeRange{0x0080, 0x009F, Kind::unprintable}, // controls
    CodeRange{0x00A0, 0x00A0, Kind::blank},       // no-break space
    CodeRange{0x00A1, 0x00BF, Kind::other},       // Latin-1 punctuation
    CodeRange{0x00D7, 0x00D7, Kind::other},       // multiplication sign
    CodeRange{0x00F7, 0x00F7, Kind::other},       // division sign
    CodeRange{0x2000, 0x200D, Kind::blank},       // spaces of fixed or no width
    CodeRange{0x2010, 0x2013, Kind::minus},       // hyphens and short dashes
    CodeRange{0x2028, 0x202E, Kind::unprintable}, // separators and direction controls
    CodeRange{0x202F, 0x202F, Kind::blank},       // narrow no-break space
    CodeRange{0x205F, 0x2060, Kind::blank},       // mathematical space, word joiner
    CodeRange{0x2080, 0x209C, Kind::letter},      // subscripts
    CodeRange{0x2212, 0x2212, Kind::minus},       // minus sign
    CodeRange{0x2000, 0x2BFF, Kind::other},       // punctuation, operators, arrows, shapes
    CodeRange{0x3000, 0x3000, Kind::blank},       // ideographic space
    CodeRange{0x3001, 0x303F, Kind::other},       // CJK punctuation
    CodeRange{0xFEFF, 0xFEFF, Kind::blank},       // a byte-order mark where two files were joined
    CodeRange{0xFE00, 0xFFFF, Kind::other},       // full-width forms
};

Kind ascii_kind(char c) {
    constexpr char dos_end_of_file = '\x1A';
    if (c == ' ' || c == '\t' || c == '\v' || c == '\f' || c == dos_end_of_file) {
        return Kind::blank;
    }
    if (c == '-') {
        return Kind::minus;
    }
    if (is_letter(c)) {
        return Kind::letter;
    }
    return is_visible_ascii(c) ? Kind::other : Kind::unprintable;
}

} // namespace

Character first_character(std::string_view text) {
    namespace utf = boost::locale::utf;
    if (is_ascii(text.front())) {
        return {ascii_kind(text.front()), 1};
    }
    const char* next = text.data();
    const utf::code_point code = utf::utf_traits<char>::decode(next, text.data() + text.size());
    if (code == utf::illegal || code == utf::incomplete) {
        return {text.front() == latin1_no_break_space ? Kind::blank : Kind::unprintable, 1};
    }
    const auto range = std::find_if(code_ranges.begin(), code_ranges.end(),
                                    [&](const CodeRange& codes) { return codes.first <= code && code <= codes.last; });
    return {range == code_ranges.end() ? Kind::letter : range->kind, static_cast<std::size_t>(next - text.data())};
}

std::string_view take_word(std::string_view& line) {
    while (!line.empty() && first_character(line).kind == Kind::blank) {
        line.remove_prefix(first_character(line).bytes);
    }
    std::size_t size = 0;
    while (size < line.size()) {
        const Character character = first_character(line.substr(size));
        if (character.kind == Kind::blank || is_line_break(line[size])) {
            break;
        }
        size += character.bytes;
    }
    const std::string_view word = line.substr(0, size);
    line.remove_prefix(size);
    return word;
}

std::string lower_case(std::string_view text) {
    std::string lower(text);
    std::transform(lower.begin(), lower.end(), lower.begin(), to_lower);
    return lower;
}

bool is_digits(std::string_view text) {
    return !text.empty() && std::all_of(text.begin(), text.end(), is_digit);
}

std::string quote(std::string_view text) {
    std::string shown = "'";
    while (!text.empty() && shown.size() <= longest_quote) {
        const Character character = first_character(text);
        const bool hidden = character.kind == Kind::unprintable || (character.kind == Kind::blank && text[0] != ' ');
        for (const char byte : text.substr(0, character.bytes)) {
            shown += hidden ? fmt::format("\\x{:02X}", static_cast<unsigned char>(byte)) : std::string(1, byte);
        }
        text.remove_prefix(character.bytes);
    }
    return shown + (text.empty() ? "'" : "...'");
}

} // namespace ratchet
