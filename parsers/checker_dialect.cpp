#include "parsers/checker_dialect.hpp"

#include "core/model/decimal.hpp"
#include "parsers/text/characters.hpp"

#include <algorithm>

namespace ratchet {

namespace {

/// Takes tokens off the front of a line.
class Tokens {
public:
    explicit Tokens(std::string_view line) : rest_(line) { skip(0); }

    [[nodiscard]] bool at_end() const { return rest_.empty(); }

    bool take(std::string_view word) { return rest_.starts_with(word) && skip(word.size()); }

    bool take_integer() {
        const std::size_t sign = rest_.starts_with('+') || rest_.starts_with('-') ? 1 : 0;
        const std::size_t end = end_of_run(sign, is_digit);
        // To a checker, `2e1` is twice `e1`.
        return end > sign && Numeral(rest_.substr(sign)).size == end - sign && skip(end);
    }

    /// A checker makes a variable's name of the digits as they stand.
    bool take_plain_integer() {
        const std::string_view digits = rest_.substr(rest_.starts_with('-') ? 1 : 0);
        const bool padded = digits.starts_with('0') && (digits.size() < rest_.size() || end_of_run(0, is_digit) > 1);
        return !rest_.starts_with('+') && !padded && take_integer();
    }

    /// A checker would read a `-` straight after a name as part of it.
    bool take_literal() {
        take("~");
        const std::size_t end = end_of_run(0, is_in_name);
        return end >= 2 && is_letter(rest_.front()) && !rest_.substr(end).starts_with('-') && skip(end);
    }

    bool take_label() {
        const std::size_t end = rest_.starts_with('@') ? end_of_run(1, is_in_name) : 0;
        return end > 1 && rest_.substr(end).starts_with(' ') && skip(end);
    }

    /// A checker stops reading, without a word, at a line that is not UTF-8.
    [[nodiscard]] bool is_plain_text() const {
        return std::all_of(rest_.begin(), rest_.end(), [](char c) { return (c >= ' ' && c <= '~') || c == '\t'; });
    }

private:
    /// Brackets are left to the names that a proof introduces.
    static bool is_in_name(char c) {
        return is_letter(c) || is_digit(c) || c == '_' || c == '{' || c == '}' || c == '^';
    }

    template <class Belongs> std::size_t end_of_run(std::size_t start, Belongs belongs) const {
        while (start < rest_.size() && belongs(rest_[start])) {
            ++start;
        }
        return start;
    }
    bool skip(std::size_t size) {
        rest_.remove_prefix(end_of_run(size, [](char c) { return c == ' ' || c == '\t'; }));
        return true;
    }

    std::string_view rest_;
};

bool is_opb_statement(Tokens& tokens) {
    const bool is_labelled = tokens.take_label();
    const bool is_objective = tokens.take("min:") || tokens.take("max:");
    bool has_terms = false;
    while (tokens.take_integer()) {
        if (!tokens.take_literal()) {
            return is_objective && tokens.take(";") && tokens.at_end();
        }
        has_terms = true;
    }
    // A label must name one inequality.
    const auto take_relation = [&] {
        return tokens.take(">=") || ((has_terms || !is_labelled) && tokens.take("<=")) ||
               (!is_labelled && tokens.take("="));
    };
    if (!is_objective && !(take_relation() && tokens.take_integer())) {
        return false;
    }
    return tokens.take(";") && tokens.at_end();
}

bool is_dimacs_line(Tokens& tokens, Format format) {
    tokens.take(format == Format::cnf ? "p cnf" : "h");
    while (tokens.take_plain_integer()) {
    }
    return tokens.at_end();
}

} // namespace

bool is_in_checker_dialect(std::string_view line, Format format) {
    Tokens tokens(line.substr(0, line.size() - (line.ends_with('\r') ? 1 : 0)));
    const bool is_dimacs = format == Format::cnf || format == Format::wcnf;
    if (tokens.at_end() || tokens.take(is_dimacs ? "c" : "*")) {
        return tokens.is_plain_text();
    }
    return is_dimacs ? is_dimacs_line(tokens, format) : is_opb_statement(tokens);
}

} // namespace ratchet
