#include "parsers/opb_sums.hpp"

#include "parsers/pools.hpp"

#include <fmt/core.h>

#include <algorithm>

namespace ratchet {

namespace {

constexpr bool is_ascii_in_identifier(char c) {
    return is_letter(c) || is_digit(c) || c == '_' || c == '[' || c == ']';
}

/// If every name is `xN`, orders the variables by N, which is how their author and other solvers list them.
void order_by_number(Problem& problem) {
    std::vector<std::pair<std::uint32_t, Var>> order;
    order.reserve(problem.names.size());
    for (const std::string& name : problem.names) {
        const std::optional<std::uint32_t> number = number_in_name(name);
        if (!number) {
            return;
        }
        order.emplace_back(*number, static_cast<Var>(order.size()));
    }
    if (std::is_sorted(order.begin(), order.end())) {
        return;
    }
    // Files list their variables in long rising runs, on which a merge sort is the quicker.
    std::stable_sort(order.begin(), order.end(), [](const auto& a, const auto& b) { return a.first < b.first; });
    std::vector<Var> renamed(order.size());
    std::vector<std::string> names;
    names.reserve(order.size());
    for (const auto& [number, var] : order) {
        renamed[var] = static_cast<Var>(names.size());
        names.push_back(std::move(problem.names[var]));
    }
    problem.names = std::move(names);
    for (Lit& lit : problem.literal_pool) {
        lit = Lit(renamed[lit.var()], lit.negated());
    }
    if (problem.counting && problem.counting->projection) {
        for (Var& var : *problem.counting->projection) {
            var = renamed[var];
        }
    }
}

} // namespace

std::size_t identifier_size(std::string_view text) {
    std::size_t size = 0;
    while (size < text.size()) {
        if (is_ascii_in_identifier(text[size])) {
            ++size;
        } else if (is_ascii(text[size]) || first_character(text.substr(size)).kind != Character::Kind::letter) {
            break;
        } else {
            size += first_character(text.substr(size)).bytes;
        }
    }
    return size;
}

Range SumReader::read_sum() {
    const std::size_t begin = problem_.term_pool.size();
    skip_gap();
    while (read_term()) {
    }
    return range_from(begin, problem_.term_pool);
}

bool SumReader::read_term() {
    int sign = in_.take_sign();
    if (sign != 0 && !is_digit(in_.peek())) {
        skip_gap();
        // Programs that join signed terms with a plus write `+ -3 x1`.
        sign *= in_.take_sign() < 0 ? -1 : 1;
        skip_gap();
    }
    Integer coefficient = 1;
    bool starred = false;
    if (is_digit(in_.peek())) {
        coefficient = in_.take_natural("a coefficient");
        skip_gap();
        starred = take_times(true);
        if (is_digit(in_.peek())) {
            coefficient *= read_glued_factor();
        }
        if (!at_literal()) {
            in_.fail_expecting("a variable after the coefficient");
        }
    } else if (!at_literal()) {
        if (sign != 0) {
            in_.fail_expecting("a coefficient or a variable after the sign");
        }
        return false;
    }

    const std::size_t begin = problem_.literal_pool.size();
    do {
        read_literal();
        const bool glued = in_.peek() == '*';
        skip_gap();
        // After a blank, `*` might as well start a comment, unless the term already multiplies that way.
        take_times(glued || starred);
    } while (at_literal());
    append(problem_.term_pool,
           Problem::Term{sign < 0 ? -coefficient : std::move(coefficient), range_from(begin, problem_.literal_pool)},
           in_);
    return true;
}

/// The 2 of `+1 2x`. It is more likely a slip for `x2` than meant, hence the warning.
Integer SumReader::read_glued_factor() {
    const std::size_t digits = in_.peek_digits().count;
    const char after = in_.peek(digits);
    if (!is_letter(after) && after != '_') {
        in_.fail_expecting("a variable after the coefficient");
    }
    if (glued_factors_++ == 0) {
        const std::string_view text = in_.ahead().substr(0, identifier_size(in_.ahead()));
        first_glued_factor_ =
            fmt::format("warning: line {}: {} follows a coefficient, and is read as {} times the variable {}",
                        in_.line(), quote(text), quote(text.substr(0, digits)), quote(text.substr(digits)));
    }
    return in_.take_natural("a coefficient");
}

bool SumReader::take_times(bool allowed) {
    if (in_.peek() != '*' || !allowed) [[likely]] {
        return false;
    }
    in_.advance();
    skip_gap();
    if (!at_literal()) {
        in_.fail_expecting("a variable after '*'");
    }
    return true;
}

void SumReader::read_literal() {
    const bool negated = in_.take('~');
    if (negated) {
        in_.skip_blanks();
    }
    append(problem_.literal_pool, Lit(read_variable(), negated), in_);
}

Var SumReader::read_variable() {
    if (in_.peek() == 'x' && in_.peek(1) != '0') {
        const auto [number, digits] = in_.peek_digits(1);
        const char after = in_.peek(1 + digits);
        const bool ends = after == ' ' || (is_ascii(after) && !is_ascii_in_identifier(after));
        if (ends && digits != 0 && digits <= Scanner::word_digits) {
            if (const Var var = names_.find_by_number(number); var != NameTable::absent) {
                in_.advance(1 + digits);
                return var;
            }
        }
    }
    return read_name();
}

Var SumReader::read_name() {
    if (!at_variable()) {
        in_.fail_expecting("a variable");
    }
    const std::string_view name =
        in_.ahead().substr(0, in_.peek() == '"' ? quoted_name_size() : identifier_size(in_.ahead()));
    if (name.size() > limits::name_bytes) {
        in_.fail(fmt::format("the name {} is longer than the limit of {} bytes", quote(name), limits::name_bytes));
    }
    const Var var = names_.find_or_add(name);
    if (names_.size() > limits::variables) {
        in_.fail(fmt::format("{} is one variable more than the limit of {}", quote(name), limits::variables));
    }
    in_.advance_over(name);
    return var;
}

std::size_t SumReader::quoted_name_size() const {
    std::size_t size = 1;
    for (; size < limits::name_bytes && in_.peek(size) != '"'; ++size) {
        if (static_cast<unsigned char>(in_.peek(size)) < ' ' && in_.peek(size) != '\t') {
            in_.fail(fmt::format("the name {} has no closing quote", quote(in_.ahead().substr(0, size))));
        }
    }
    return size + 1;
}

void SumReader::finish(std::vector<std::string>& notes) {
    problem_.variable_count = static_cast<Var>(names_.size());
    problem_.names = std::move(names_).release();
    order_by_number(problem_);
    if (glued_factors_ != 0) {
        notes.push_back(first_glued_factor_ +
                        (glued_factors_ > 1 ? fmt::format(" (and {} more like it)", glued_factors_ - 1) : ""));
    }
}

} // namespace ratchet
