#include "tools/compare/plan/known_answers.hpp"

#include "parsers/format_detection.hpp"
#include "parsers/input_error.hpp"
#include "parsers/output/escape.hpp"
#include "parsers/text/scanner.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <array>
#include <filesystem>
#include <stdexcept>
#include <utility>

namespace ratchet::cli::comparing {

namespace {

constexpr auto known_statuses = std::to_array<std::pair<std::string_view, Claim>>({
    {"opt", Claim::optimal},
    {"optimal", Claim::optimal},
    {"optimum", Claim::optimal},
    {"optimum found", Claim::optimal},
    {"sat", Claim::satisfiable},
    {"satisfiable", Claim::satisfiable},
    {"unsat", Claim::unsatisfiable},
    {"unsatisfiable", Claim::unsatisfiable},
    {"unknown", Claim::unknown},
    {"", Claim::unknown},
});

/// A file is the same instance whether it is compressed or not.
std::string answer_key(const std::filesystem::path& path) {
    return std::string(unpacked_name(path.lexically_normal().string()));
}

class AnswerTable {
public:
    explicit AnswerTable(const std::string& path)
        : in_(open_file(path), display_name(path)), folder_(std::filesystem::absolute(path).parent_path()) {
        read_header();
        for (std::string line; take_row(line);) {
            add_row(split_cells(line));
        }
    }

    /// The row whose path is the longest ending of the instance's. Null if there is none.
    [[nodiscard]] const KnownAnswer* find(const std::string& instance) const {
        const std::string whole = answer_key(std::filesystem::absolute(instance));
        for (std::string_view ending = whole;; ending.remove_prefix(ending.find('/') + 1)) {
            if (const auto row = rows_.find(std::string(ending)); row != rows_.end()) {
                return &row->second;
            }
            if (ending.find('/') == std::string_view::npos) {
                return nullptr;
            }
        }
    }

private:
    [[noreturn]] void refuse(std::string_view message) const { in_.fail_at({line_, 1}, message); }

    /// Passes blank lines, but not a row's leading tab, which ends an empty cell.
    bool take_row(std::string& line) {
        while (!in_.at_end()) {
            line_ = in_.line();
            line = in_.take_line();
            if (!in_.at_end()) {
                in_.pass_line_break();
            }
            if (line.find_first_not_of(" \t,") != std::string::npos) {
                return true;
            }
        }
        return false;
    }

    /// With the quotes of RFC 4180, within one line.
    [[nodiscard]] std::vector<std::string> split_cells(std::string_view line) const {
        std::vector<std::string> cells(1);
        bool quoted = false;
        for (std::size_t at = 0; at < line.size(); ++at) {
            if (quoted && line.substr(at).starts_with("\"\"")) {
                cells.back() += line[++at];
            } else if (line[at] == '"' && (quoted || cells.back().empty())) {
                quoted = !quoted;
            } else if (line[at] == separator_ && !quoted) {
                cells.emplace_back();
            } else if (line[at] != ' ' || quoted || !cells.back().empty()) {
                cells.back() += line[at];
            }
        }
        if (quoted) {
            refuse("a quote is left open");
        }
        for (std::string& cell : cells) {
            cell.erase(cell.find_last_not_of(' ') + 1);
        }
        return cells;
    }

    void read_header() {
        std::string line;
        take_row(line);
        separator_ = line.find('\t') != std::string::npos ? '\t' : ',';
        const std::vector<std::string> titles = split_cells(lower_case(line));
        const auto column_of = [&](std::string_view title) {
            return static_cast<std::size_t>(std::find(titles.begin(), titles.end(), title) - titles.begin());
        };
        columns_ = titles.size();
        path_column_ = column_of("path") < columns_ ? column_of("path") : column_of("instance");
        status_column_ = column_of("status");
        cost_column_ = column_of("cost");
        if (path_column_ == columns_ || std::min(status_column_, cost_column_) == columns_) {
            refuse("the first line must name the columns, with tabs or commas between: path, and status or cost");
        }
    }

    void add_row(std::vector<std::string> cells) {
        if (cells.size() > columns_) {
            refuse(fmt::format("this row has {} cells, but the first line names {}", cells.size(), columns_));
        }
        // One more stands for a column that the table lacks.
        cells.resize(columns_ + 1);
        const std::string& path = cells[path_column_];
        if (path.empty()) {
            refuse("this row has no path");
        }
        const KnownAnswer answer = answer_in(cells[status_column_], cells[cost_column_]);
        for (const std::string& key : {answer_key(path), answer_key(folder_ / path)}) {
            if (rows_.try_emplace(key, answer).first->second != answer) {
                refuse("an earlier row gives another answer for " + quote(path));
            }
        }
    }

    [[nodiscard]] KnownAnswer answer_in(const std::string& status, const std::string& cost) const {
        const auto* const spelling = std::find_if(known_statuses.begin(), known_statuses.end(),
                                                  [&](const auto& each) { return each.first == lower_case(status); });
        if (spelling == known_statuses.end()) {
            refuse("expected OPT, SAT, UNSAT or nothing as the status, found " + quote(status));
        }
        if (cost.empty()) {
            return {spelling->second, std::nullopt};
        }
        if (spelling->second == Claim::unsatisfiable) {
            refuse("an instance without a solution has no cost");
        }
        try {
            return {spelling->second == Claim::optimal ? Claim::optimal : Claim::satisfiable, Decimal::parse(cost)};
        } catch (const std::invalid_argument&) {
            refuse("expected a number or nothing as the cost, found " + quote(cost));
        }
    }

    Scanner in_;
    std::filesystem::path folder_;
    std::uint32_t line_ = 1;
    char separator_ = '\t';
    std::size_t columns_ = 0;
    std::size_t path_column_ = 0;
    std::size_t status_column_ = 0;
    std::size_t cost_column_ = 0;
    /// Each is here under its path as written, and as it is seen from the table's folder.
    std::map<std::string, KnownAnswer> rows_;
};

} // namespace

KnownAnswers read_known_answers(const std::string& table, const std::vector<Instance>& instances) {
    const AnswerTable rows(table);
    KnownAnswers answers;
    for (const Instance& instance : instances) {
        if (const KnownAnswer* const answer = rows.find(instance.path)) {
            answers[stored_name(instance.path)] = *answer;
        }
    }
    if (answers.empty()) {
        throw InputError(printable(table) + ": no path in this table is that of an instance to be compared");
    }
    return answers;
}

} // namespace ratchet::cli::comparing
