#include "parsers/text/scanner.hpp"

#include "parsers/input_error.hpp"
#include "parsers/text/archive.hpp"
#include "parsers/text/encoding.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cstring>

namespace ratchet {

namespace {

/// Whether `rest` carries on the digits before it as in 1.5, 1,000, 1_000, 1/2 or 1e-3. Some of these
/// would otherwise read as a coefficient and a variable.
bool continues_number(std::string_view rest) {
    const auto digit_at = [&](std::size_t i) { return i < rest.size() && is_digit(rest[i]); };
    if (rest.starts_with('e') || rest.starts_with('E')) {
        return digit_at(1) || (digit_at(2) && (rest[1] == '+' || rest[1] == '-'));
    }
    return rest.starts_with('.') || (digit_at(1) && std::string_view(",_/'").find(rest[0]) != std::string_view::npos);
}

} // namespace

Scanner::Scanner(std::unique_ptr<ByteSource> file, std::string_view name)
    : name_(name), block_(std::make_unique_for_overwrite<char[]>(block_bytes + 1)), cursor_(block_.get()),
      end_(block_.get()), refill_at_(end_) {
    try {
        text_ = as_utf8(decompressed(std::move(file)));
    } catch (const SourceError& error) {
        fail(error.what());
    }
    refill();
}

std::string_view Scanner::word() const {
    std::string_view rest = ahead();
    return rest.empty() || first_character(rest).kind == Character::Kind::blank ? std::string_view() : take_word(rest);
}

void Scanner::advance_over(std::string_view text) {
    const auto continues_character = [](char c) { return (c & 0xC0) == 0x80; };
    if (!text.empty()) {
        line_start_ += std::count_if(text.begin() + 1, text.end(), continues_character);
    }
    cursor_ += text.size();
}

void Scanner::skip_line() {
    while (!at_line_end() || cursor_ >= refill_at_) {
        take_line_part();
    }
}

std::string Scanner::take_line() {
    std::string text;
    while (!at_line_end() || cursor_ >= refill_at_) {
        text += take_line_part();
    }
    return text;
}

std::optional<std::string> Scanner::take_until(char closing) {
    for (std::string text;;) {
        if (cursor_ >= refill_at_) {
            refill();
        }
        if (at_end()) {
            return std::nullopt;
        }
        if (take(closing)) {
            return text;
        }
        refuse_binary_data();
        if (is_line_break(peek())) {
            text += '\n';
            pass_line_break();
        } else {
            const std::string_view character(cursor_, first_character(ahead()).bytes);
            text += character;
            advance_over(character);
        }
    }
}

std::string_view Scanner::take_line_part() {
    if (cursor_ >= refill_at_) {
        refill();
    }
    const std::string_view part(cursor_, std::strcspn(cursor_, "\r\n"));
    advance_over(part);
    // Even in a comment: a run of NULs is what a lost part of a file looks like.
    refuse_binary_data();
    return part;
}

void Scanner::skip_any_gap(bool cross_lines) {
    while (true) {
        if (cursor_ >= refill_at_) {
            refill();
        }
        if (is_visible_ascii(peek()) || at_end()) {
            return;
        }
        if (peek() == ' ' || peek() == '\t') {
            advance();
        } else if (is_line_break(peek())) {
            if (!cross_lines) {
                return;
            }
            pass_line_break();
        } else if (const Character character = first_character(ahead()); character.kind == Character::Kind::blank) {
            advance_over({cursor_, character.bytes});
        } else {
            refuse_binary_data();
            return;
        }
    }
}

void Scanner::pass_line_break() {
    if (line_ == limits::entries) {
        fail(fmt::format("the file has more lines than the limit of {}", limits::entries));
    }
    advance(peek() == '\r' && peek(1) == '\n' ? 2 : 1);
    ++line_;
    line_start_ = cursor_ - block_.get();
}

bool Scanner::take_typographic_minus() {
    const Character character = first_character(ahead());
    if (character.kind != Character::Kind::minus) {
        return false;
    }
    advance_over({cursor_, character.bytes});
    return true;
}

Integer Scanner::take_unusual_natural(std::string_view what) {
    const Digits digits = peek_digits();
    if (digits.count == 0) {
        fail_expecting(what);
    }
    if (digits.count > limits::digits) {
        refuse_long_number();
    }
    if (continues_number(ahead().substr(digits.count))) {
        fail(fmt::format("{} must be a whole number in plain digits, found {}", what, found()));
    }
    const std::string_view text(cursor_, digits.count);
    advance(digits.count);
    return digits.count <= word_digits ? Integer(static_cast<std::int64_t>(digits.value)) : Integer::parse(text);
}

Decimal Scanner::take_unusual_decimal(std::string_view what) {
    static_assert(limits::digits <= Decimal::largest_exponent);
    const Digits digits = peek_digits();
    if (digits.count > 0 && digits.count <= word_digits && !continues_number(ahead().substr(digits.count))) {
        advance(digits.count);
        return Integer(static_cast<std::int64_t>(digits.value));
    }
    const Numeral numeral(ahead());
    if (numeral.size == 0) {
        fail_expecting(what);
    }
    if (numeral.plain_digits() > limits::digits || numeral.size - numeral.mantissa_size > limits::name_bytes) {
        refuse_long_number();
    }
    if (continues_number(ahead().substr(numeral.size))) {
        fail(fmt::format("{} must be a number such as 1000, 0.5 or 1e3, found {}", what, found()));
    }
    count_added_zeros(static_cast<std::size_t>(std::abs(numeral.exponent)), position());
    advance(numeral.size);
    return Decimal(numeral);
}

void Scanner::refuse_long_number() const {
    fail(fmt::format("the number {} has more digits than the limit of {}", found(), limits::digits));
}

void Scanner::count_added_zeros(std::size_t zeros, Position cause) {
    added_zeros_ += zeros - std::min(zeros, limits::free_zeros);
    if (added_zeros_ > limits::added_zeros) {
        fail_at(cause,
                fmt::format("exponents and decimal places add more zeros to the file's numbers than the limit of {}",
                            limits::added_zeros));
    }
}

void Scanner::refill() {
    char* const block = block_.get();
    const std::string_view kept = ahead();
    std::memmove(block, kept.data(), kept.size());
    line_start_ -= cursor_ - block;
    is_first_block_ = is_first_block_ && cursor_ == block;
    cursor_ = block;
    end_ = block + kept.size();
    bool ended = false;
    try {
        while (!ended && end_ < block + block_bytes) {
            const std::size_t count = text_->read({end_, block + block_bytes});
            end_ += count;
            ended = count == 0;
        }
    } catch (const SourceError& error) {
        fail_after_block(error.what());
    }
    *end_ = '\0';
    refill_at_ = ended ? end_ + 1 : end_ - lookahead;
}

void Scanner::fail_after_block(std::string_view message) {
    *end_ = '\0';
    while (!at_end()) {
        if (is_line_break(peek())) {
            pass_line_break();
        } else {
            advance_over({cursor_, first_character(ahead()).bytes});
        }
    }
    fail(message);
}

void Scanner::refuse_binary_data() const {
    if (!at_line_end() && is_ascii(peek()) && first_character(ahead()).kind == Character::Kind::unprintable) {
        fail("this is binary data, not text: " + found());
    }
}

void Scanner::fail_at(Position position, std::string_view message) const {
    throw InputError(fmt::format("{}:{}:{}: {}", name_, position.line, position.column, message));
}

void Scanner::fail_expecting(std::string_view what) const {
    refuse_binary_data();
    fail(fmt::format("expected {}, found {}", what, found()));
}

std::string Scanner::found() const {
    if (at_line_end()) {
        return at_end() ? "the end of the file" : "the end of the line";
    }
    return at_word_end() ? "a blank" : quote(word());
}

} // namespace ratchet
