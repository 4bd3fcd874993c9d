#include "tools/compare/plan/known_answers.hpp"

#include "parsers/format_detection.hpp"
#include "parsers/input_error.hpp"
#include "parsers/output/escape.hpp"
#include "parsers/text/scanner.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <array>
#include <filesystem>
#include <set>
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

    [[nodiscard]] KnownAnswers answers_for(const std::vector<Instance>& instances) const {
        std::set<std::string> keys;
        for (const Instance& instance : instances) {
            keys.insert(answer_key(std::filesystem::absolute(instance.path)));
        }
        KnownAnswers answers;
        std::map<const Row*, std::string> owners;
        for (const Instance& instance : instances) {
            const std::string key = answer_key(std::filesystem::absolute(instance.path));
            if (const Row* const row = find(key, keys)) {
                if (const std::string& owner = owners.try_emplace(row, key).first->second; owner != key) {
                    in_.fail_at({row->line, 1}, fmt::format("this row fits both {} and {}; give more of the path",
                                                            printable(owner), printable(key)));
                }
                answers[stored_name(instance.path)] = row->answer;
            }
        }
        return answers;
    }

private:
    struct Row {
        KnownAnswer answer;
        std::uint32_t line = 0;
        /// Of its path as seen from the table's folder.
        std::string key;
    };

    /// The row whose path is the longest ending of the key, among those that lead to no other of the keys.
    [[nodiscard]] const Row* find(const std::string& key, const std::set<std::string>& keys) const {
        for (std::string_view ending = key;; ending.remove_prefix(ending.find('/') + 1)) {
            const auto row = rows_.find(std::string(ending));
            if (row != rows_.end() && (row->second.key == key || !keys.contains(row->second.key))) {
                return &row->second;
            }
            if (ending.find('/') == std::string_view::npos) {
                return nullptr;
            }
        }
    }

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
        const Row row{answer_in(cells[status_column_], cells[cost_column_]), line_, answer_key(folder_ / path)};
        for (const std::string& key : {answer_key(path), row.key}) {
            const KnownAnswer& first = rows_.try_emplace(key, row).first->second.answer;
            if (first.status != row.answer.status || first.cost != row.answer.cost) {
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
            return {spelling->second == Claim::optimal ? Claim::optimal : Claim::satisfiable, Decimal::parse(cost),
                    cost.find_first_of(".eE") != std::string::npos};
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
    std::map<std::string, Row> rows_;
};

} // namespace

KnownAnswers read_known_answers(const std::string& table, const std::vector<Instance>& instances) {
    KnownAnswers answers = AnswerTable(table).answers_for(instances);
    if (answers.empty()) {
        throw InputError(printable(table) + ": no path in this table is that of an instance to be compared");
    }
    return answers;
}

} // namespace ratchet::cli::comparing
