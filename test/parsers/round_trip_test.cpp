#include "parsers/text/scanner.hpp"
#include "test/parsers/reading.hpp"

#include <doctest/doctest.h>
#include <fmt/core.h>

#include <array>
#include <random>

namespace ratchet::parser_tests {

namespace {

/// Writes a random problem twice: in a random mix of dialects, and as describe() spells it.
class RandomFile {
public:
    RandomFile(unsigned seed, Format format, std::size_t least_bytes) : random_(seed), format_(format) {
        line_end_ = pick({"\n", "\r\n", "\r"});
        write_start();
        do {
            if (is_dimacs()) {
                write_clause();
            } else {
                write_row();
            }
        } while (text_.size() < least_bytes);
    }

    [[nodiscard]] const std::string& text() const { return text_; }
    [[nodiscard]] const std::string& description() const { return description_; }
    [[nodiscard]] const std::vector<std::uint32_t>& lines() const { return lines_; }

private:
    [[nodiscard]] bool is_dimacs() const { return format_ == Format::cnf || format_ == Format::wcnf; }
    std::size_t below(std::size_t bound) { return random_() % bound; }
    bool one_in(std::size_t odds) { return below(odds) == 0; }
    const char* pick(std::initializer_list<const char*> choices) { return choices.begin()[below(choices.size())]; }

    std::string number() {
        std::string digits = std::to_string(1 + below(9));
        for (std::size_t more = below(one_in(8) ? 45 : 3); more > 0; --more) {
            digits += std::to_string(below(10));
        }
        return digits;
    }

    void end_line() {
        text_ += line_end_;
        ++line_;
    }
    void gap() {
        text_ += pick({" ", " ", " ", "  ", "\t", "\u00A0"});
        if (one_in(10)) {
            end_line();
            if (one_in(3)) {
                text_ += is_dimacs() ? "c 1 é 0" : "* é >= 1;";
                end_line();
            }
        }
    }
    void optional_gap() {
        if (one_in(2)) {
            gap();
        }
    }
    void write(std::string_view spelled, std::string_view described) {
        text_ += spelled;
        description_ += described;
    }
    void write_sign(bool plus_is_optional) {
        if (one_in(2)) {
            write(pick({"-", "\u2212"}), " -");
        } else {
            write(plus_is_optional ? pick({"", "+"}) : "+", " ");
        }
    }
    void write_number() {
        const std::string digits = number();
        write(digits, digits);
    }

    void write_start() {
        if (format_ == Format::cnf) {
            write(pick({"p cnf 9 9", "P\tCNF  0 0 "}), "cnf");
        } else if (format_ == Format::wcnf) {
            write(pick({"p wcnf 9 9", "c no header", ""}), "wcnf");
        } else if (format_ == Format::wbo) {
            write(pick({"soft: 5;", "SOFT :+5 ;"}), "wbo | top 5");
        } else {
            write(pick({"min:", "Min :"}), "opb | min");
            write_sum();
            text_ += ';';
        }
        end_line();
    }

    void write_clause() {
        lines_.push_back(line_);
        description_ += " |";
        if (format_ == Format::wcnf) {
            if (one_in(2)) {
                text_ += pick({"h", "H"});
            } else {
                description_ += " [";
                write_number();
                description_ += ']';
            }
            gap();
        }
        for (std::size_t size = below(5); size > 0; --size) {
            const std::string variable = std::to_string(1 + below(one_in(50) ? limits::variables : 30));
            write_sign(true);
            write(variable, variable);
            gap();
        }
        text_ += '0';
        gap();
    }

    void write_literal() {
        const std::size_t index = below(one_in(50) ? 2'000'000'000 : 30);
        const char* const sign = pick({"", "~"});
        const std::string name =
            one_in(20) ? fmt::format("\"{} ;\"", index) : fmt::format("{}{}", pick({"x", "x", "y_", "é"}), index);
        write(sign + name, fmt::format(" {}{}", sign, name));
    }

    void write_sum() {
        for (std::size_t terms = below(5); terms > 0; --terms) {
            optional_gap();
            write_sign(false);
            optional_gap();
            if (one_in(4)) {
                description_ += '1';
            } else {
                write_number();
                text_ += pick({"", "*", " * "});
                optional_gap();
            }
            for (write_literal(); one_in(4); write_literal()) {
                gap();
            }
        }
        optional_gap();
    }

    void write_row() {
        constexpr std::array<std::array<const char*, 2>, 6> relations{
            {{">=", "≥"}, {"<=", "≤"}, {"!=", "≠"}, {"=", "="}, {"<", "<"}, {">", ">"}}};
        constexpr std::array<std::array<const char*, 2>, 3> starts{
            {{"+0 z", " | 0 z"}, {"C1: 0 z", " | C1: 0 z"}, {"c_2 :0*z", " | c_2: 0 z"}}};
        lines_.push_back(line_);
        // The label or the first term keeps the row's start on this line.
        const auto& start = starts.at(below(starts.size()));
        write(start[0], start[1]);
        if (format_ == Format::wbo && one_in(2)) {
            write(">=0;[", " >= 0 | [");
            lines_.push_back(line_);
            write_number();
            write("]", "]");
        }
        write_sum();
        const auto& relation = relations.at(below(relations.size()));
        write(relation.at(below(2)), fmt::format(" {}", relation[0]));
        optional_gap();
        write_sign(true);
        write_number();
        optional_gap();
        text_ += ';';
        optional_gap();
    }

    std::mt19937 random_;
    Format format_;
    const char* line_end_;
    std::uint32_t line_ = 1;
    std::string text_;
    std::string description_;
    std::vector<std::uint32_t> lines_;
};

constexpr std::array formats{Format::opb, Format::wbo, Format::wcnf, Format::cnf};

void check_read_back(const RandomFile& file, std::string_view bytes) {
    const Problem problem = read_problem(bytes, "in", {}).problem;
    CHECK(describe(problem) == file.description());
    std::vector<std::uint32_t> lines;
    for (const Problem::Row& row : problem.rows) {
        lines.push_back(row.line);
    }
    for (const Problem::Clause& clause : problem.clauses) {
        lines.push_back(clause.line);
    }
    CHECK(lines == file.lines());
}

} // namespace

TEST_CASE("Round trip: small files in random dialects and encodings") {
    int unclear = 0;
    for (unsigned seed = 0; seed < 400; ++seed) {
        CAPTURE(seed);
        const RandomFile file(seed, formats.at(seed % formats.size()), 300);
        try {
            check_read_back(file, seed % 3 == 0 ? widen("\uFEFF" + file.text(), 2, seed % 5 == 0) : file.text());
        } catch (const InputError& error) {
            // A few lines in no one style need not show what the hyphen of `y_1-8 y_2` is.
            CHECK(std::string_view(error.what()).find("may be one name or a difference") != std::string_view::npos);
            ++unclear;
        }
    }
    CHECK_LT(unclear, 10);
}

TEST_CASE("Round trip: files of several blocks") {
    for (unsigned seed = 0; seed < formats.size(); ++seed) {
        CAPTURE(seed);
        const RandomFile file(seed, formats.at(seed), 2 * Scanner::block_bytes);
        check_read_back(file, file.text());
    }
}

TEST_CASE("Round trip: a damaged file is read or refused with a position, and nothing else") {
    std::mt19937 random(7);
    for (unsigned seed = 0; seed < 1000; ++seed) {
        CAPTURE(seed);
        std::string text = RandomFile(seed, formats.at(seed % formats.size()), 100).text();
        text[random() % text.size()] = static_cast<char>(random());
        text.resize(1 + random() % text.size());
        try {
            const Problem problem = read_problem(text, "in", {}).problem;
            CHECK_EQ(problem.variable_count, problem.names.size() + problem.numbers.size());
            CHECK_NOTHROW(describe(problem));
        } catch (const InputError& error) {
            const std::string_view message = error.what();
            CHECK((message.starts_with("in:") && is_digit(message[3])));
            CHECK_EQ(message.find_first_of("\r\n\x1B"), std::string_view::npos);
        }
    }
}

} // namespace ratchet::parser_tests
