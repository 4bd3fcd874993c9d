#include "parsers/logic/smt_tokens.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <array>

namespace ratchet {

namespace {

using Kind = SmtToken::Kind;

bool is_symbol_character(char c) {
    return is_letter(c) || is_digit(c) || std::string_view("~!@$%^&*_-+=<>.?/").find(c) != std::string_view::npos;
}

Kind kind_of_word(std::string_view word) {
    if (word.front() == ':') {
        return Kind::keyword;
    }
    if (is_digits(word)) {
        return Kind::numeral;
    }
    return word.front() == '#' || is_digit(word.front()) ? Kind::other_constant : Kind::symbol;
}

/// SMT-LIB 2.6 reserves these too. Files often use them without bars, so only a model has to take care.
bool is_command_or_literal_class(std::string_view word) {
    constexpr auto words = std::to_array<std::string_view>(
        {"assert", "echo", "exit", "pop", "push", "reset", "BINARY", "DECIMAL", "HEXADECIMAL", "NUMERAL", "STRING"});
    constexpr auto starts =
        std::to_array<std::string_view>({"check-sat", "declare-", "define-", "get-", "reset-", "set-"});
    return std::find(words.begin(), words.end(), word) != words.end() ||
           std::any_of(starts.begin(), starts.end(), [&](std::string_view start) { return word.starts_with(start); });
}

} // namespace

bool is_reserved_in_smt(std::string_view word) {
    constexpr auto words =
        std::to_array<std::string_view>({"!", "_", "as", "exists", "forall", "lambda", "let", "match", "par"});
    return std::find(words.begin(), words.end(), word) != words.end();
}

std::string smt_spelling(std::string_view symbol) {
    const bool is_simple = !symbol.empty() && !is_digit(symbol.front()) && !is_reserved_in_smt(symbol) &&
                           !is_command_or_literal_class(symbol) &&
                           std::all_of(symbol.begin(), symbol.end(), is_symbol_character);
    return is_simple ? std::string(symbol) : fmt::format("|{}|", symbol);
}

std::string SmtToken::spelling() const {
    if (kind != Kind::string) {
        return has_bars ? '|' + text + '|' : text;
    }
    std::string spelled = "\"";
    for (const char c : text) {
        spelled.append(c == '"' ? 2 : 1, c);
    }
    return spelled + '"';
}

bool SmtTokens::comes(char first) {
    for (scanner_.skip_space(); scanner_.peek() == ';'; scanner_.skip_space()) {
        scanner_.skip_line();
    }
    return scanner_.peek() == first;
}

SmtToken SmtTokens::take() {
    SmtToken token = scan();
    if (transcript_) {
        const bool is_apart = !transcript_->empty() && !transcript_->ends_with('(') && token.kind != Kind::close;
        *transcript_ += (is_apart ? " " : "") + token.spelling();
    }
    return token;
}

SmtToken SmtTokens::scan() {
    const bool opens = comes('(');
    SmtToken token{.text = {}, .has_bars = scanner_.peek() == '|', .position = scanner_.position()};
    const char first = scanner_.peek();
    if (scanner_.at_end()) {
        return token;
    }
    if (opens || first == ')') {
        scanner_.advance();
        token.kind = opens ? Kind::open : Kind::close;
        token.text = first;
    } else if (token.has_bars || first == '"') {
        token.kind = token.has_bars ? Kind::symbol : Kind::string;
        // Within a string, two quotes stand for one.
        for (bool goes_on = scanner_.take(first); goes_on; goes_on = !token.has_bars && scanner_.take(first)) {
            const std::optional<std::string> part = scanner_.take_until(first);
            if (!part) {
                fail(token, fmt::format("this {} is never closed", first));
            }
            token.text += *part;
            token.text += !token.has_bars && scanner_.peek() == first ? "\"" : "";
        }
    } else {
        const std::string_view rest = scanner_.ahead();
        const auto end =
            std::find_if_not(rest.begin() + (first == ':' || first == '#' ? 1 : 0), rest.end(), is_symbol_character);
        token.text.assign(rest.begin(), end);
        if (token.text.empty()) {
            scanner_.fail_expecting("a symbol or a bracket");
        }
        token.kind = kind_of_word(token.text);
        if (const std::size_t most = token.kind == Kind::numeral ? limits::digits : limits::name_bytes;
            token.text.size() > most) {
            fail(token, fmt::format("{} is longer than the limit of {} characters", quote(token.text), most));
        }
        scanner_.advance(token.text.size());
    }
    return token;
}

SmtToken SmtTokens::take(Kind kind, std::string_view what) {
    SmtToken token = take();
    if (token.kind != kind) {
        fail_expecting(token, what);
    }
    return token;
}

void SmtTokens::skip_value() {
    if (!comes(':') && !comes(')')) {
        skip_expression();
    }
}

void SmtTokens::skip_rest() {
    while (!comes(')')) {
        skip_expression();
    }
}

void SmtTokens::skip_expression() {
    std::size_t depth = 0;
    do {
        const SmtToken token = take();
        if (token.kind == Kind::end) {
            fail_expecting(token, "')'");
        }
        depth += token.kind == Kind::open ? 1 : 0;
        depth -= token.kind == Kind::close ? 1 : 0;
    } while (depth > 0);
}

void SmtTokens::fail_expecting(const SmtToken& token, std::string_view what) const {
    fail(token, fmt::format("expected {}, found {}", what,
                            token.kind == Kind::end ? "the end of the file" : quote(token.text)));
}

} // namespace ratchet
