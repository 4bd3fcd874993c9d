#include "parsers/dimacs.hpp"

#include "parsers/common_scale.hpp"
#include "parsers/dimacs_comments.hpp"
#include "parsers/dimacs_numbering.hpp"
#include "parsers/dimacs_relatives.hpp"
#include "parsers/pools.hpp"
#include "parsers/repeated_note.hpp"

#include <fmt/core.h>

#include <algorithm>

namespace ratchet {

namespace {

class DimacsReader {
public:
    DimacsReader(Scanner& scanner, DimacsHints hints)
        : in_(scanner), hints_(hints), comments_(scanner), weights_(scanner), weighted_(hints.weighted_without_header) {
        problem_.format = weighted_ ? Format::wcnf : Format::cnf;
    }

    ReadResult read() {
        skip_comments();
        if (at_keyword('p')) {
            read_header();
        }
        for (skip_comments(); !in_.at_end(); skip_comments()) {
            if (in_.take('%')) {
                read_satlib_ending();
            } else {
                read_clause();
            }
        }
        problem_.cost_places = weights_.apply(problem_.clauses, &Problem::Clause::weight);
        refuse_likely_cnf();
        number_densely(problem_, largest_number_);
        problem_.last_number = largest_number_;
        if (header_) {
            compare_with_header();
        } else {
            note_missing_header();
        }
        note_doubts();
        comments_.finish(problem_, notes_);
        return {std::move(problem_), std::move(notes_)};
    }

private:
    struct Header {
        Integer variables;
        Integer clauses;
        /// Weights from here up mean hard.
        std::optional<Decimal> top;
    };

    void skip_comments() {
        for (in_.skip_space(); in_.peek() == 'c' || in_.peek() == 'C'; in_.skip_space()) {
            comments_.read();
        }
    }

    [[nodiscard]] bool at_keyword(char letter) const {
        return to_lower(in_.peek()) == letter && (in_.peek(1) == ' ' || in_.word().size() == 1);
    }

    [[nodiscard]] bool at_line_end_or_comment() const { return in_.at_line_end() || to_lower(in_.peek()) == 'c'; }

    void read_header() {
        in_.advance();
        in_.skip_blanks();
        refuse_foreign_header(in_);
        const std::string kind = lower_case(in_.word());
        weighted_ = kind == "wcnf" || kind == "wcnf+";
        if (kind != "cnf" && kind != "cnf+" && (!weighted_ || hints_.cnf_only)) {
            in_.fail_expecting(hints_.cnf_only ? "'cnf', the format that was asked for" : "'cnf' or 'wcnf'");
        }
        in_.advance(kind.size());
        problem_.format = weighted_ || hints_.cnf_is_soft ? Format::wcnf : Format::cnf;
        if (!weighted_ && hints_.cnf_is_soft) {
            notes_.emplace_back("the header is 'p cnf' but the format is WCNF: every clause is soft, with weight 1");
        }

        Header header;
        in_.skip_blanks();
        header.variables = read_natural("the number of variables");
        in_.skip_blanks();
        header.clauses = read_natural("the number of clauses");
        in_.skip_blanks();
        if (weighted_ && !at_line_end_or_comment()) {
            refuse_minus("the top weight");
            header.top = in_.take_decimal("the top weight");
            expect_blank_after("the top weight");
            in_.skip_blanks();
        }
        if (!at_line_end_or_comment()) {
            in_.fail_expecting("the end of the header");
        }
        header_ = std::move(header);
    }

    /// Takes a plus, if there is one.
    void refuse_minus(std::string_view what) {
        const Position start = in_.position();
        if (in_.take_sign() < 0) {
            in_.fail_at(start,
                        fmt::format("{} cannot be negative, found {}", what, quote(fmt::format("-{}", in_.word()))));
        }
    }

    void expect_blank_after(std::string_view what) const {
        if (!in_.at_word_end()) {
            in_.fail_expecting(fmt::format("a blank after {}", what));
        }
    }

    Integer read_natural(std::string_view what) {
        refuse_minus(what);
        Integer value = in_.take_natural(what);
        expect_blank_after(what);
        return value;
    }

    void read_clause() {
        if (in_.peek() > '9' && in_.peek() != 'h') [[unlikely]] {
            refuse_other_line();
        }
        Problem::Clause clause;
        clause.line = in_.line();
        if (weighted_) {
            read_weight(clause);
        } else if (problem_.format == Format::wcnf) {
            clause.soft = true;
            clause.weight = 1;
        }
        const std::size_t begin = problem_.literal_pool.size();
        while (true) {
            const Position end_of_previous = in_.position();
            skip_comments();
            const Lit lit = read_literal(end_of_previous);
            if (!lit.exists()) {
                break;
            }
            append(problem_.literal_pool, lit, in_);
        }
        clause.literals = range_from(begin, problem_.literal_pool);
        if (at_row_) [[unlikely]] {
            read_row(clause);
            return;
        }
        if (clause.line == last_line_ || clause.line != in_.line()) [[unlikely]] {
            note_layout(clause);
        }
        last_line_ = in_.line();
        append(problem_.clauses, std::move(clause), in_);
    }

    void refuse_other_line() const {
        if (at_keyword('p')) {
            in_.fail(header_ ? "a second 'p' header" : "the 'p' header must come before the clauses");
        }
        refuse_foreign_line(in_);
    }

    void read_weight(Problem::Clause& clause) {
        if (at_keyword('h')) {
            in_.advance();
            has_hard_mark_ = true;
            return;
        }
        Decimal weight = in_.take_signed_decimal("a clause's weight");
        expect_blank_after("a clause's weight");
        clause.soft = !header_ || !header_->top || weight < *header_->top;
        if (clause.soft) {
            if (weight.units() < 0) [[unlikely]] {
                note_negative_weight();
            }
            clause.weight = weights_.admit(std::move(weight), problem_.clauses.size());
        } else if (weight != *header_->top) [[unlikely]] {
            above_top_.add([&] {
                return fmt::format("warning: line {}: the weight {} is above the top, {}, so the clause is hard",
                                   in_.line(), quote(weight.to_string()), quote(header_->top->to_string()));
            });
        }
    }

    /// PySAT's `1 2 3 <= 1` or `w 2*1 3*-2 >= 2`, which has been read as a clause up to the `w` or the relation.
    void read_row(const Problem::Clause& start) {
        at_row_ = false;
        if (start.line != in_.line()) {
            in_.fail(fmt::format("the clause from line {} has no closing 0 before {}", start.line, in_.found()));
        }
        if (start.soft && weighted_) {
            in_.fail("a row must be hard, so it starts with 'h' or the top weight");
        }
        const std::size_t begin = problem_.term_pool.size();
        CommonScale scale(in_);
        for (std::uint32_t index = 0; index < start.literals.size; ++index) {
            append(problem_.term_pool, Problem::Term{1, {start.literals.begin + index, 1}}, in_);
        }
        if (start.literals.size == 0 && at_keyword('w')) {
            in_.advance();
            for (in_.skip_blanks(); !at_relation(); in_.skip_blanks()) {
                read_weighted_literal(scale);
            }
        }
        if (!at_relation()) {
            in_.fail_expecting("a literal or the closing 0");
        }
        Problem::Row row;
        row.terms = range_from(begin, problem_.term_pool);
        row.line = start.line;
        row.relation = in_.peek() == '<' ? Relation::at_most : Relation::at_least;
        in_.advance(2);
        in_.skip_blanks();
        const Decimal bound = in_.take_signed_decimal("the row's bound");
        scale.include(bound);
        row.bound = scale.scaled(bound);
        if (const std::uint32_t places = scale.apply(problem_.term_pool, &Problem::Term::coefficient, begin);
            places != 0) {
            problem_.row_details.push_back({static_cast<std::uint32_t>(problem_.rows.size()), places, {}});
        }
        in_.skip_blanks();
        if (!at_line_end_or_comment()) {
            in_.fail_expecting("the end of the line after the row's bound");
        }
        append(problem_.rows, std::move(row), in_);
    }

    [[nodiscard]] bool at_relation() const { return (in_.peek() == '<' || in_.peek() == '>') && in_.peek(1) == '='; }

    void read_weighted_literal(CommonScale& scale) {
        Integer coefficient =
            scale.admit(in_.take_signed_decimal("a term such as '2*-1', or '<=' or '>='"), problem_.term_pool.size());
        if (!in_.take('*')) {
            in_.fail_expecting("'*' and a literal after the coefficient");
        }
        const Position start = in_.position();
        const Lit lit = in_.at_word_end() ? Lit() : read_literal(start);
        if (!lit.exists()) {
            in_.fail_at(start, "expected a literal after '*'");
        }
        const std::size_t begin = problem_.literal_pool.size();
        append(problem_.literal_pool, lit, in_);
        append(problem_.term_pool, Problem::Term{std::move(coefficient), range_from(begin, problem_.literal_pool)},
               in_);
    }

    /// A literal whose variable is the file's number; absent at the closing 0, and at the sign of a row.
    Lit read_literal(Position end_of_previous) {
        const Position start = in_.position();
        const std::string_view text = in_.ahead();
        const int sign = in_.take_sign();
        const auto [number, digits] = in_.peek_digits();
        in_.advance(digits);
        if (digits == 0 || digits > Scanner::word_digits || number > limits::variables || !in_.at_word_end() ||
            (number == 0 && sign != 0)) [[unlikely]] {
            at_row_ = digits == 0 && sign == 0 && (at_relation() || at_keyword('w'));
            if (at_row_) {
                return {};
            }
            refuse_literal(text, start, end_of_previous, number != 0 || digits > 1);
        }
        largest_number_ = std::max(largest_number_, static_cast<std::uint32_t>(number));
        return number == 0 ? Lit() : Lit(static_cast<Var>(number), sign < 0);
    }

    [[noreturn]] void refuse_literal(std::string_view text, Position start, Position end_of_previous,
                                     bool has_number) const {
        const std::string word = lower_case(take_word(text));
        if (word.empty()) {
            in_.fail_at(end_of_previous, "the last clause has no closing 0; the file may be cut short");
        }
        if (start.line != end_of_previous.line && (word == "h" || word == "%")) {
            in_.fail_at(end_of_previous, "the clause has no closing 0 before " + quote(word));
        }
        const std::string shown = quote({text.data() - word.size(), word.size()});
        if (has_number && in_.at_word_end()) {
            in_.fail_at(start, fmt::format("the variable in {} is above the limit of {}", shown, limits::variables));
        }
        in_.fail_at(start, "expected a literal or the closing 0, found " + shown);
    }

    /// SATLIB's files end in `%` and a 0 that is no clause.
    void read_satlib_ending() {
        skip_comments();
        if (in_.word() == "0") {
            in_.advance();
            skip_comments();
        }
        if (!in_.at_end()) {
            in_.fail_expecting("the end of the file after '%'");
        }
    }

    void note_negative_weight() {
        negative_weights_.add([&] {
            first_negative_line_ = in_.line();
            return fmt::format("line {}: a negative weight lowers the cost when its clause is broken", in_.line());
        });
    }

    /// With nothing else to say that there are weights, a minus at the start of a line is likelier a literal's.
    void refuse_likely_cnf() const {
        if (first_negative_line_ != 0 && !header_ && !has_hard_mark_ && !hints_.cnf_is_soft) {
            in_.fail_at({first_negative_line_, 1}, "this may be a negative weight or a literal, as there is no header "
                                                   "and no 'h' line; give the format as wcnf or cnf");
        }
    }

    /// A clause that shares a line or spans several. That is allowed, but it is also what a stray or a lost 0 looks
    /// like.
    void note_layout(const Problem::Clause& clause) {
        if (clause.line != in_.line()) {
            spanning_clauses_.add([&] {
                return fmt::format("warning: line {}: the line has no closing 0, so its clause goes on in the next",
                                   clause.line);
            });
        }
        if (clause.line != last_line_) {
            return;
        }
        if (clause.literals.size == 0 || problem_.clauses.back().literals.size == 0) {
            stray_zeros_.add(
                [&] { return fmt::format("warning: line {}: a 0 in mid-line makes an empty clause", clause.line); });
        } else {
            shared_lines_.add([&] {
                return fmt::format("warning: line {}: a 0 in mid-line ends a clause, and another starts after it",
                                   clause.line);
            });
        }
    }

    [[nodiscard]] std::int64_t constraint_count() const {
        return std::ssize(problem_.clauses) + std::ssize(problem_.rows);
    }

    void note_doubts() {
        stray_zeros_.append_to(notes_);
        // A header that counts the same clauses vouches for their layout.
        if (!header_ || header_->clauses != constraint_count()) {
            shared_lines_.append_to(notes_);
            spanning_clauses_.append_to(notes_);
        }
        above_top_.append_to(notes_);
        negative_weights_.append_to(notes_);
    }

    void compare_with_header() {
        const Integer& variables = header_->variables;
        const bool within_limit = variables <= std::int64_t{limits::variables};
        if (within_limit) {
            problem_.last_number = std::max(largest_number_, static_cast<std::uint32_t>(variables.to_int64()));
        }
        if (!within_limit || variables < std::int64_t{largest_number_}) {
            notes_.push_back(fmt::format("warning: the header declares {} variables, but the largest is {}",
                                         variables.to_string(), largest_number_));
        }
        if (header_->clauses != constraint_count()) {
            notes_.push_back(fmt::format("warning: the header declares {} clauses, but the file has {}",
                                         header_->clauses.to_string(), constraint_count()));
        }
    }

    void note_missing_header() {
        if (constraint_count() == 0) {
            notes_.emplace_back("warning: the file has no header and no clauses");
        } else if (!weighted_) {
            notes_.emplace_back("warning: the file has no 'p cnf' header");
        } else if (!has_hard_mark_ && !hints_.cnf_is_soft) {
            notes_.emplace_back("no header and no 'h' line: read as WCNF, so each clause starts with its weight");
        }
    }

    Scanner& in_;
    DimacsHints hints_;
    Problem problem_;
    std::vector<std::string> notes_;
    DimacsComments comments_;
    CommonScale weights_;
    std::optional<Header> header_;
    bool weighted_;
    bool has_hard_mark_ = false;
    /// What was being read as a clause has turned out to be a row.
    bool at_row_ = false;
    std::uint32_t largest_number_ = 0;
    /// Where the last clause ended.
    std::uint32_t last_line_ = 0;
    std::uint32_t first_negative_line_ = 0;
    RepeatedNote stray_zeros_;
    RepeatedNote shared_lines_;
    RepeatedNote spanning_clauses_;
    RepeatedNote above_top_;
    RepeatedNote negative_weights_;
};

} // namespace

ReadResult read_dimacs(Scanner& scanner, DimacsHints hints) {
    return DimacsReader(scanner, hints).read();
}

} // namespace ratchet
