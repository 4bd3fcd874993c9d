#include "parsers/dimacs.hpp"

#include "parsers/pools.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <bit>

namespace ratchet {

namespace {

/// Renumbers by each number's rank among those in use. With a bit for every number, the table stays in the cache.
void number_by_table(Problem& problem, std::uint32_t largest) {
    constexpr std::uint32_t width = 32;
    struct Group {
        std::uint32_t used = 0;
        Var first_variable = 0;
    };
    std::vector<Group> groups(largest / width + 1);
    for (const Lit lit : problem.literal_pool) {
        groups[lit.var() / width].used |= 1U << (lit.var() % width);
    }
    for (std::uint32_t index = 0; index < groups.size(); ++index) {
        groups[index].first_variable = static_cast<Var>(problem.numbers.size());
        for (std::uint32_t rest = groups[index].used; rest != 0; rest &= rest - 1) {
            problem.numbers.push_back(index * width + static_cast<std::uint32_t>(std::countr_zero(rest)));
        }
    }
    for (Lit& lit : problem.literal_pool) {
        const Group& group = groups[lit.var() / width];
        std::uint32_t rank = lit.var() % width;
        // Most files skip few numbers, and a portable build has no instruction that counts bits.
        if (group.used != UINT32_MAX) {
            rank = static_cast<std::uint32_t>(std::popcount(group.used & ((1U << rank) - 1)));
        }
        lit = Lit(group.first_variable + rank, lit.negated());
    }
}

void number_by_sorting(Problem& problem) {
    std::vector<std::uint32_t>& numbers = problem.numbers;
    for (const Lit lit : problem.literal_pool) {
        numbers.push_back(lit.var());
    }
    std::sort(numbers.begin(), numbers.end());
    numbers.erase(std::unique(numbers.begin(), numbers.end()), numbers.end());
    for (Lit& lit : problem.literal_pool) {
        const auto place = std::lower_bound(numbers.begin(), numbers.end(), lit.var());
        lit = Lit(static_cast<Var>(place - numbers.begin()), lit.negated());
    }
}

/// Replaces the file's numbers in the literals by dense variables, in memory that follows the file's size.
void number_densely(Problem& problem, std::uint32_t largest) {
    constexpr std::size_t table_entries_per_literal = 4;
    if (largest <= table_entries_per_literal * problem.literal_pool.size()) {
        number_by_table(problem, largest);
    } else {
        number_by_sorting(problem);
    }
    problem.variable_count = static_cast<Var>(problem.numbers.size());
}

class DimacsReader {
public:
    DimacsReader(Scanner& scanner, DimacsHints hints)
        : in_(scanner), hints_(hints), weighted_(hints.weighted_without_header) {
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
        number_densely(problem_, largest_number_);
        problem_.last_number = largest_number_;
        if (header_) {
            compare_with_header();
        } else {
            note_missing_header();
        }
        return {std::move(problem_), std::move(notes_)};
    }

private:
    struct Header {
        Integer variables;
        Integer clauses;
        /// Weights from here up mean hard.
        std::optional<Integer> top;
    };

    void skip_comments() {
        for (in_.skip_space(); in_.peek() == 'c' || in_.peek() == 'C'; in_.skip_space()) {
            in_.skip_line();
        }
    }

    [[nodiscard]] bool at_keyword(char letter) const {
        return to_lower(in_.peek()) == letter && (in_.peek(1) == ' ' || in_.word().size() == 1);
    }

    [[nodiscard]] bool at_header_end() const { return in_.at_line_end() || to_lower(in_.peek()) == 'c'; }

    void read_header() {
        in_.advance();
        in_.skip_blanks();
        const std::string kind = lower_case(in_.word());
        weighted_ = kind == "wcnf";
        if (kind != "cnf" && (!weighted_ || hints_.cnf_only)) {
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
        if (weighted_ && !at_header_end()) {
            header.top = read_natural("the top weight");
            in_.skip_blanks();
        }
        if (!at_header_end()) {
            in_.fail_expecting("the end of the header");
        }
        header_ = std::move(header);
    }

    Integer read_natural(std::string_view what) {
        const Position start = in_.position();
        if (in_.take_sign() < 0) {
            in_.fail_at(start,
                        fmt::format("{} cannot be negative, found {}", what, quote(fmt::format("-{}", in_.word()))));
        }
        Integer value = in_.take_natural(what);
        if (!in_.at_word_end()) {
            in_.fail_expecting(fmt::format("a blank after {}", what));
        }
        return value;
    }

    void read_clause() {
        if (at_keyword('p')) {
            in_.fail(header_ ? "a second 'p' header" : "the 'p' header must come before the clauses");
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
        append(problem_.clauses, std::move(clause), in_);
    }

    void read_weight(Problem::Clause& clause) {
        if (at_keyword('h')) {
            in_.advance();
            has_hard_mark_ = true;
            return;
        }
        Integer weight = read_natural("a clause's weight");
        clause.soft = !header_ || !header_->top || weight < *header_->top;
        if (clause.soft) {
            clause.weight = std::move(weight);
        }
    }

    /// A literal whose variable is the file's number; absent at the closing 0.
    Lit read_literal(Position end_of_previous) {
        const Position start = in_.position();
        const std::string_view text = in_.ahead();
        const int sign = in_.take_sign();
        const auto [number, digits] = in_.peek_digits();
        in_.advance(digits);
        if (digits == 0 || digits > Scanner::word_digits || number > limits::variables || !in_.at_word_end() ||
            (number == 0 && sign != 0)) [[unlikely]] {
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
        if (header_->clauses != static_cast<std::int64_t>(problem_.clauses.size())) {
            notes_.push_back(fmt::format("warning: the header declares {} clauses, but the file has {}",
                                         header_->clauses.to_string(), problem_.clauses.size()));
        }
    }

    void note_missing_header() {
        if (problem_.clauses.empty()) {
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
    std::optional<Header> header_;
    bool weighted_;
    bool has_hard_mark_ = false;
    std::uint32_t largest_number_ = 0;
};

} // namespace

ReadResult read_dimacs(Scanner& scanner, DimacsHints hints) {
    return DimacsReader(scanner, hints).read();
}

} // namespace ratchet
