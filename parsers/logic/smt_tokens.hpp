#pragma once

#include "parsers/text/scanner.hpp"

#include <utility>

namespace ratchet {

struct SmtToken {
    enum class Kind { open, close, symbol, keyword, numeral, string, other_constant, end };

    Kind kind = Kind::end;
    /// A symbol's is without its bars, and a string's without its quotes.
    std::string text;
    bool has_bars = false;
    Position position;

    /// Whether it is this reserved word, which bars would make an ordinary symbol.
    [[nodiscard]] bool is(std::string_view word) const { return kind == Kind::symbol && !has_bars && text == word; }
    /// As a file has it.
    [[nodiscard]] std::string spelling() const;
};

/// The words of an SMT-LIB 2 file. Every fault throws InputError.
class SmtTokens {
public:
    explicit SmtTokens(Scanner& scanner) : scanner_(scanner) {}

    SmtToken take();
    SmtToken take(SmtToken::Kind kind, std::string_view what);
    void open() { take(SmtToken::Kind::open, "'('"); }
    void close() { take(SmtToken::Kind::close, "')'"); }
    /// Whether the next token starts with this character.
    bool comes(char first);
    /// Takes a ')' if that is next.
    bool closes() { return comes(')') && take().kind == SmtToken::Kind::close; }
    /// After a keyword: passes its value, if it has one.
    void skip_value();
    /// Passes all before the ')' that closes the open bracket.
    void skip_rest();

    /// Spells the tokens that `read` takes, without the comments between them.
    template <class Read> std::string transcribe(Read read) {
        transcript_.emplace();
        read();
        return *std::exchange(transcript_, std::nullopt);
    }

    [[noreturn]] void fail(const SmtToken& token, std::string_view message) const {
        scanner_.fail_at(token.position, message);
    }
    [[noreturn]] void fail_expecting(const SmtToken& token, std::string_view what) const;

private:
    SmtToken scan();
    void skip_expression();

    Scanner& scanner_;
    std::optional<std::string> transcript_;
};

/// With bars, if it needs them.
[[nodiscard]] std::string smt_spelling(std::string_view symbol);
[[nodiscard]] bool is_reserved_in_smt(std::string_view word);

} // namespace ratchet
