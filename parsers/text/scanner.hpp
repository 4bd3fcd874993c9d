#pragma once

#include "core/model/decimal.hpp"
#include "parsers/limits.hpp"
#include "parsers/text/byte_source.hpp"
#include "parsers/text/characters.hpp"

#include <cstddef>
#include <cstdint>
#include <memory>
#include <optional>
#include <string>
#include <string_view>

namespace ratchet {

/// Both count from 1, and columns count characters.
struct Position {
    std::uint32_t line = 1;
    std::uint64_t column = 1;
};

/// A cursor in the decompressed, decoded text of a file, of which it holds one block at a time.
///
/// After each skip_ call the block holds the next `lookahead` bytes, more than any token may have, and
/// a NUL follows it. So tokens are read straight from memory, with no test for the end of the block.
/// Only the skip_ calls, take_line() and take_until() move the block and so end the life of views into it.
class Scanner {
public:
    static constexpr std::size_t lookahead = std::size_t{1} << 17U;
    static constexpr std::size_t block_bytes = 4 * lookahead;
    static_assert(lookahead > limits::digits + 2 * limits::name_bytes);

    Scanner(std::unique_ptr<ByteSource> file, std::string_view name);

    /// The byte `offset` past the cursor; NUL at the end of the text.
    [[nodiscard]] char peek(std::size_t offset = 0) const { return cursor_[offset]; }
    /// The rest of the block.
    [[nodiscard]] std::string_view ahead() const { return {cursor_, static_cast<std::size_t>(end_ - cursor_)}; }
    /// What the block still holds of the text before the cursor. It adjoins ahead().
    [[nodiscard]] std::string_view behind() const {
        return {block_.get(), static_cast<std::size_t>(cursor_ - block_.get())};
    }
    /// Whether behind() goes back to the start of the text.
    [[nodiscard]] bool is_in_first_block() const { return is_first_block_; }
    /// The text up to the next blank or line break.
    [[nodiscard]] std::string_view word() const;
    [[nodiscard]] bool at_end() const { return cursor_ == end_; }
    [[nodiscard]] bool at_line_end() const { return at_end() || is_line_break(peek()); }
    [[nodiscard]] bool at_word_end() const { return peek() == ' ' || at_line_end() || word().empty(); }
    [[nodiscard]] std::uint32_t line() const { return line_; }
    [[nodiscard]] Position position() const {
        return {line_, static_cast<std::uint64_t>(cursor_ - block_.get() - line_start_) + 1};
    }

    /// Passes ASCII bytes within a line.
    void advance(std::size_t bytes = 1) { cursor_ += bytes; }
    /// Passes any text within a line.
    void advance_over(std::string_view text);
    bool take(char c) {
        const bool found = peek() == c;
        cursor_ += found ? 1 : 0;
        return found;
    }
    /// 1 or -1 if it took a sign, else 0.
    int take_sign() {
        if (!is_ascii(peek())) {
            return take_typographic_minus() ? -1 : 0;
        }
        // Signs are as good as random, so this avoids a branch on them.
        const int sign = static_cast<int>(peek() == '+') - static_cast<int>(peek() == '-');
        cursor_ += sign & 1;
        return sign;
    }

    struct Digits {
        /// Exact if `count` is at most `word_digits`.
        std::uint64_t value;
        std::size_t count;
    };
    static constexpr std::size_t word_digits = 18;
    /// The run of digits, possibly empty, that starts `offset` past the cursor.
    [[nodiscard]] Digits peek_digits(std::size_t offset = 0) const {
        const char* const first = cursor_ + offset;
        const char* next = first;
        std::uint64_t value = 0;
        for (; is_digit(*next); ++next) {
            value = 10 * value + static_cast<std::uint64_t>(*next - '0');
        }
        return {value, static_cast<std::size_t>(next - first)};
    }
    /// Takes the usual number, a few digits and then a blank or `;`. Negative, having taken nothing, at any other text.
    std::int64_t take_short_natural() {
        const Digits digits = peek_digits();
        if (digits.count == 0 || digits.count > word_digits || !is_plain_end_of_number(peek(digits.count))) {
            return -1;
        }
        cursor_ += digits.count;
        return static_cast<std::int64_t>(digits.value);
    }
    /// Takes the digits at the cursor, and refuses with `what` as the thing expected if there are none.
    Integer take_natural(std::string_view what) {
        const std::int64_t value = take_short_natural();
        return value < 0 ? take_unusual_natural(what) : value;
    }
    [[nodiscard]] bool at_number() const { return is_digit(peek()) || (peek() == '.' && is_digit(peek(1))); }
    /// The same for a number without a sign that may have a point and an exponent.
    Decimal take_decimal(std::string_view what) {
        const std::int64_t value = take_short_natural();
        return value < 0 ? take_unusual_decimal(what) : Decimal(value);
    }
    Decimal take_signed_decimal(std::string_view what) {
        const int sign = take_sign();
        Decimal value = take_decimal(what);
        if (sign < 0) {
            value.negate();
        }
        return value;
    }
    /// Counts zeros that are about to be added to a number, and refuses at `cause` if they pass the limit.
    void count_added_zeros(std::size_t zeros, Position cause);

    /// Skips blanks and line breaks.
    void skip_space() {
        if (!skip_usual_gap()) {
            skip_any_gap(true);
        }
    }
    /// Skips blanks, and stops at a line break.
    void skip_blanks() {
        if (!skip_usual_gap()) {
            skip_any_gap(false);
        }
    }
    /// Skips to the next line break.
    void skip_line();
    /// Passes the one line break at the cursor.
    void pass_line_break();
    /// The text up to the next line break, however long.
    std::string take_line();
    /// The text up to the next `closing`, which is passed too, over any number of lines. Absent if there is none.
    std::optional<std::string> take_until(char closing);

    // All throw InputError.
    [[noreturn]] void fail_at(Position position, std::string_view message) const;
    [[noreturn]] void fail(std::string_view message) const { fail_at(position(), message); }
    /// Fails with "expected `what`, found" and the word at the cursor.
    [[noreturn]] void fail_expecting(std::string_view what) const;
    /// The word at the cursor in quotes, or that the line or the file ends.
    [[nodiscard]] std::string found() const;

private:
    static constexpr bool is_plain_end_of_number(char c) { return c == ' ' || c == ';' || c == '\n'; }

    bool skip_usual_gap() {
        take(' ');
        return is_visible_ascii(peek()) && cursor_ < refill_at_;
    }
    void skip_any_gap(bool cross_lines);
    std::string_view take_line_part();
    bool take_typographic_minus();
    Integer take_unusual_natural(std::string_view what);
    Decimal take_unusual_decimal(std::string_view what);
    [[noreturn]] void refuse_long_number() const;
    void refill();
    [[noreturn]] void fail_after_block(std::string_view message);
    void refuse_binary_data() const;

    std::string name_;
    std::unique_ptr<ByteSource> text_;
    std::unique_ptr<char[]> block_;
    const char* cursor_;
    char* end_;
    /// From here on the lookahead is short. Past the end once the whole text has been read.
    const char* refill_at_;
    std::uint32_t line_ = 1;
    /// Where in the block the line would start if each of its characters were one byte.
    std::ptrdiff_t line_start_ = 0;
    bool is_first_block_ = true;
    std::size_t added_zeros_ = 0;
};

} // namespace ratchet
