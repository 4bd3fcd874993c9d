#include "parsers/opb_sums.hpp"

#include "parsers/pools.hpp"

#include <fmt/core.h>

#include <algorithm>

namespace ratchet {

namespace {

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

Range SumReader::read_sum() {
    sum_begin_ = problem_.term_pool.size();
    skip_gap();
    while (read_term()) {
    }
    return range_from(sum_begin_, problem_.term_pool);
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
    if (in_.at_number()) {
        const std::int64_t usual = in_.take_short_natural();
        coefficient = usual < 0 ? read_unusual_coefficient() : usual;
        skip_gap();
        starred = take_times(true);
        if (is_digit(in_.peek())) {
            coefficient *= read_glued_factor();
        }
        if (!at_literal()) {
            add_constant(std::move(coefficient), sign);
            return true;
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

Integer SumReader::read_unusual_coefficient() {
    const std::size_t term = problem_.term_pool.size();
    if (const char after = in_.peek(in_.peek_digits().count); after == '.' || to_lower(after) == 'e') {
        if (const Numeral numeral(in_.ahead()); numeral.size > numeral.mantissa_size) {
            if (identifier_size(in_.ahead().substr(numeral.size)) != 0) {
                in_.fail(
                    fmt::format("{} may have an exponent or a name that starts with 'e'; put a blank before the name",
                                in_.found()));
            }
            doubts_.note_exponent(numeral, term);
        }
    }
    return scale_.admit(in_.take_decimal("a coefficient"), term);
}

/// The 2 of `+1 2x`.
Integer SumReader::read_glued_factor() {
    const char after = in_.peek(in_.peek_digits().count);
    if (!is_letter(after) && after != '_') {
        in_.fail_expecting("a variable after the coefficient");
    }
    doubts_.note_glued_factor();
    return in_.take_natural("a coefficient");
}

void SumReader::add_constant(Integer value, int sign) {
    if (in_.at_number()) {
        in_.fail_expecting("a variable after the coefficient");
    }
    const std::size_t term = problem_.term_pool.size();
    doubts_.note_constant(term, sign == 0 && term > sum_begin_);
    append(problem_.term_pool, Problem::Term{sign < 0 ? -value : std::move(value), {}}, in_);
}

void SumReader::pass_times() {
    in_.advance();
    skip_gap();
    if (!at_literal()) {
        in_.fail_expecting("a variable after '*'");
    }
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
        const bool ends =
            after == ' ' || (after == '-' ? hyphens_are_in_names_ == false
                                          : is_ascii(after) && !is_ascii_in_identifier(after) && after != '.');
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
    const std::string_view name = in_.ahead().substr(0, in_.peek() == '"' ? quoted_name_size() : plain_name_size());
    if (name.size() > limits::name_bytes) {
        in_.fail(fmt::format("the name {} is longer than the limit of {} bytes", quote(name), limits::name_bytes));
    }
    // Or `x1.5 y` would be two terms.
    if (in_.peek(name.size()) == '.') {
        in_.fail(fmt::format("a name with a '.' needs double quotes, found {}", in_.found()));
    }
    const Var var = names_.find_or_add(name);
    if (names_.size() > limits::variables) {
        in_.fail(fmt::format("{} is one variable more than the limit of {}", quote(name), limits::variables));
    }
    in_.advance_over(name);
    return var;
}

std::size_t SumReader::plain_name_size() {
    const std::string_view text = in_.ahead();
    const std::size_t size = identifier_size(text);
    if (!is_ascii(in_.peek(size))) [[unlikely]] {
        doubts_.note_typographic_hyphen(text.substr(0, size));
    }
    if (in_.peek(size) != '-' || hyphens_are_in_names_ == false) {
        return size;
    }
    const std::size_t whole_size = hyphenated_size(text);
    if (whole_size > size && !hyphens_are_in_names_.has_value()) {
        settle_hyphens(text.substr(0, whole_size));
    }
    return hyphens_are_in_names_ == true ? whole_size : size;
}

void SumReader::settle_hyphens(std::string_view word) {
    std::string_view before = in_.behind();
    // A later block may start in the middle of a comment.
    if (const std::size_t line_end = before.find_first_of("\r\n");
        !in_.is_in_first_block() && line_end != std::string_view::npos) {
        before.remove_prefix(line_end);
    }
    const Hyphen hyphen = judge_hyphens({before.data(), before.size() + in_.ahead().size()}, names_);
    if (hyphen == Hyphen::unclear) {
        const std::size_t size = identifier_size(word);
        in_.fail(fmt::format("{} may be one name or a difference, and the file does not show which; write {} for the "
                             "name or {} for the difference",
                             quote(word), quote(fmt::format("\"{}\"", word)),
                             quote(fmt::format("{} - {}", word.substr(0, size), word.substr(size + 1)))));
    }
    hyphens_are_in_names_ = hyphen == Hyphen::in_name;
    if (hyphen != Hyphen::minus) {
        doubts_.note_hyphen(word, hyphen == Hyphen::in_name);
    }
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
    doubts_.finish(problem_, names_, notes);
    problem_.variable_count = static_cast<Var>(names_.size());
    problem_.names = std::move(names_).release();
    order_by_number(problem_);
}

} // namespace ratchet
