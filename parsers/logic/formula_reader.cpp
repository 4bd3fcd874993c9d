#include "parsers/logic/formula_reader.hpp"

#include "parsers/logic/graph_builder.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <array>
#include <numeric>
#include <unordered_map>

namespace ratchet {

namespace {

/// From the loosest to the tightest. A bracket holds back all that is outside it.
enum class Connective { bracket, equivalence, implication, disjunction, exclusive_or, conjunction, negation };

struct Spelling {
    std::string_view text;
    Connective connective;
};

constexpr auto infixes = std::to_array<Spelling>({
    {"/\\", Connective::conjunction},
    {"∧", Connective::conjunction},
    {"\\/", Connective::disjunction},
    {"∨", Connective::disjunction},
    {"⊕", Connective::exclusive_or},
    {"=>", Connective::implication},
    {"→", Connective::implication},
    {"⇒", Connective::implication},
    {"<=>", Connective::equivalence},
    {"↔", Connective::equivalence},
    {"⇔", Connective::equivalence},
});

/// Dijkstra's two stacks in place of recursion, so that brackets nest to any depth.
class FormulaReader {
public:
    explicit FormulaReader(Scanner& scanner) : scanner_(scanner) {}

    ReadResult read() {
        skip();
        const std::uint32_t line = scanner_.line();
        do {
            read_operand();
        } while (read_connective());
        reduce_above(Connective::bracket);
        if (!waiting_.empty()) {
            scanner_.fail_at(waiting_.back().position, "this '(' is never closed");
        }
        return {std::move(builder_).finish(Format::formula, {{operands_.back(), line, false, 0}}), {}};
    }

private:
    struct Waiting {
        Connective connective;
        std::size_t operands;
        Position position;
    };
    /// What a name stands for: a variable, or else a symbol.
    struct Meaning {
        Lit variable;
        std::uint32_t symbol = 0;
    };

    void skip() {
        for (scanner_.skip_space(); scanner_.peek() == '#'; scanner_.skip_space()) {
            scanner_.skip_line();
        }
    }
    bool take(std::string_view text) {
        const bool is_there = scanner_.ahead().starts_with(text);
        if (is_there) {
            scanner_.advance_over(text);
            skip();
        }
        return is_there;
    }

    [[nodiscard]] std::string_view name_ahead() const {
        const std::string_view text = scanner_.ahead();
        std::size_t size = 0;
        while (size < text.size() && size <= limits::name_bytes) {
            const Character next = first_character(text.substr(size));
            if (next.kind != Character::Kind::letter && !is_digit(text[size]) && text[size] != '_') {
                break;
            }
            size += next.bytes;
        }
        return text.substr(0, size);
    }
    bool take_keyword(std::string_view keyword) {
        const std::string_view name = name_ahead();
        return name.size() == keyword.size() && lower_case(name) == keyword && take(name);
    }
    std::string take_name(std::string_view what) {
        std::string name(name_ahead());
        const std::string lower = lower_case(name);
        if (name.empty() || lower == "xor" || lower == "true" || lower == "false") {
            scanner_.fail_expecting(what);
        }
        if (name.size() > limits::name_bytes) {
            scanner_.fail(
                fmt::format("the name {} is longer than the limit of {} bytes", quote(name), limits::name_bytes));
        }
        take(name);
        return name;
    }
    bool take_negation() {
        if (scanner_.at_end() || first_character(scanner_.ahead()).kind != Character::Kind::minus) {
            return take("~") || take("¬");
        }
        return take(scanner_.ahead().substr(0, first_character(scanner_.ahead()).bytes));
    }
    [[nodiscard]] bool relation_ahead() const {
        const std::string_view text = scanner_.ahead();
        return (text.starts_with('=') && !text.starts_with("=>")) || text.starts_with("!=") || text.starts_with("≠");
    }

    void read_operand() {
        for (Position position = scanner_.position();; position = scanner_.position()) {
            if (take("(")) {
                waiting_.push_back({Connective::bracket, 1, position});
            } else if (take_negation()) {
                waiting_.push_back({Connective::negation, 1, position});
            } else {
                operands_.push_back(read_atom());
                return;
            }
        }
    }

    Lit read_atom() {
        if (take_keyword("true")) {
            return TermGraph::truth;
        }
        if (take_keyword("false")) {
            return ~TermGraph::truth;
        }
        const Position position = scanner_.position();
        const std::string name = take_name("a variable, a term, '~' or '('");
        if (scanner_.peek() != '(' && !relation_ahead()) {
            return variable_named(name, position);
        }
        const Lit left = finish_term(name, position, 0);
        if (!relation_ahead()) {
            scanner_.fail_expecting("'=' or '!=' after the term");
        }
        const bool is_negated = !take("=") && (take("!=") || take("≠"));
        const Lit equation = builder_.equal(left, read_term(0));
        return is_negated ? ~equation : equation;
    }

    Lit variable_named(const std::string& name, Position position) {
        if (name == "0") {
            scanner_.fail_at(position, "variables are numbered from 1");
        }
        const auto [entry, is_new] = meanings_.try_emplace(name);
        if (is_new) {
            entry->second.variable = builder_.add_variable(name);
        } else if (!entry->second.variable.exists()) {
            scanner_.fail_at(position, fmt::format("{} is a term elsewhere, and here a variable", quote(name)));
        }
        return entry->second.variable;
    }

    Lit read_term(std::uint32_t depth) {
        const Position position = scanner_.position();
        return finish_term(take_name("a term"), position, depth);
    }

    Lit finish_term(const std::string& name, Position position, std::uint32_t depth) {
        std::vector<Lit> arguments;
        if (take("(")) {
            if (depth == limits::term_depth) {
                scanner_.fail_at(position,
                                 fmt::format("functions nest deeper than the limit of {}", limits::term_depth));
            }
            do {
                arguments.push_back(read_term(depth + 1));
            } while (take(","));
            if (!take(")")) {
                scanner_.fail_expecting("',' or ')'");
            }
        }
        const std::uint32_t symbol = symbol_named(name, arguments.size(), position);
        return builder_.apply(symbol, std::move(arguments));
    }

    std::uint32_t symbol_named(const std::string& name, std::size_t arity, Position position) {
        const auto [entry, is_new] = meanings_.try_emplace(name);
        Meaning& meaning = entry->second;
        if (is_new) {
            meaning.symbol = builder_.add_symbol({name, std::vector(arity, sort_), sort_});
        } else if (meaning.variable.exists()) {
            scanner_.fail_at(position, fmt::format("{} is a variable elsewhere, and here a term", quote(name)));
        } else if (const std::size_t known = builder_.graph().symbols[meaning.symbol].domain.size(); known != arity) {
            scanner_.fail_at(position, fmt::format("the number of arguments of {} is {} elsewhere, and here {}",
                                                   quote(name), known, arity));
        }
        return meaning.symbol;
    }

    /// False at the end of the formula, which a 0 may mark.
    bool read_connective() {
        for (Position position = scanner_.position(); take(")"); position = scanner_.position()) {
            reduce_above(Connective::bracket);
            if (waiting_.empty()) {
                scanner_.fail_at(position, "this ')' closes nothing");
            }
            waiting_.pop_back();
        }
        if (take_keyword("0") && !scanner_.at_end()) {
            scanner_.fail_expecting("nothing after the closing 0");
        }
        if (scanner_.at_end()) {
            return false;
        }
        const auto infix =
            std::find_if(infixes.begin(), infixes.end(), [&](const Spelling& spelling) { return take(spelling.text); });
        if (infix == infixes.end() && !take_keyword("xor")) {
            scanner_.fail_expecting(R"('/\', '\/', 'xor', '=>', '<=>' or ')')");
        }
        const Connective connective = infix == infixes.end() ? Connective::exclusive_or : infix->connective;
        reduce_above(connective);
        if (waiting_.empty() || waiting_.back().connective != connective) {
            waiting_.push_back({connective, 1, {}});
        }
        ++waiting_.back().operands;
        return true;
    }

    void reduce_above(Connective floor) {
        for (; !waiting_.empty() && waiting_.back().connective > floor; waiting_.pop_back()) {
            const auto first = operands_.end() - static_cast<std::ptrdiff_t>(waiting_.back().operands);
            *first = combine(waiting_.back().connective, {first, operands_.end()});
            operands_.erase(first + 1, operands_.end());
        }
    }

    Lit combine(Connective connective, std::vector<Lit> operands) {
        switch (connective) {
        case Connective::negation:
            return ~operands.front();
        case Connective::conjunction:
            return builder_.all_of(std::move(operands));
        case Connective::disjunction:
            return builder_.any_of(std::move(operands));
        case Connective::implication:
            return builder_.implication(std::move(operands));
        default:
            return std::accumulate(operands.begin() + 1, operands.end(), operands.front(), [&](Lit a, Lit b) {
                return connective == Connective::equivalence ? builder_.equal(a, b) : builder_.exclusive_or(a, b);
            });
        }
    }

    Scanner& scanner_;
    GraphBuilder builder_{scanner_};
    const Sort sort_ = builder_.add_sort("Term");
    std::unordered_map<std::string, Meaning> meanings_;
    std::vector<Lit> operands_;
    std::vector<Waiting> waiting_;
};

} // namespace

ReadResult read_formula(Scanner& scanner) {
    return FormulaReader(scanner).read();
}

} // namespace ratchet
