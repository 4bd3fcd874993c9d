#include "parsers/logic/smt_reader.hpp"

#include "parsers/logic/smt_terms.hpp"

#include <algorithm>
#include <array>

namespace ratchet {

namespace {

using Kind = SmtToken::Kind;

class SmtReader {
public:
    explicit SmtReader(Scanner& scanner) : tokens_(scanner), builder_(scanner) {}

    ReadResult read() {
        SmtToken token = tokens_.take();
        for (; token.kind == Kind::open && read_command(); token = tokens_.take()) {
        }
        if (token.kind != Kind::open && token.kind != Kind::end) {
            tokens_.fail_expecting(token, "'('");
        }
        if (!has_checked_) {
            tokens_.fail(token, "the script ends without a check-sat");
        }
        return {std::move(builder_).finish(Format::smt2, std::move(assertions_)), {}, std::move(questions_)};
    }

private:
    enum class Time { before_check, after_check, any };
    struct Command {
        std::string_view name;
        Time time;
        void (SmtReader::*read)(const SmtToken& command);
    };

    /// False after `exit`.
    bool read_command() {
        static constexpr auto commands = std::to_array<Command>({
            {"set-logic", Time::before_check, &SmtReader::set_logic},
            {"set-info", Time::any, &SmtReader::set_info},
            {"set-option", Time::any, &SmtReader::set_option},
            {"declare-sort", Time::before_check, &SmtReader::declare_sort},
            {"declare-const", Time::before_check, &SmtReader::declare},
            {"declare-fun", Time::before_check, &SmtReader::declare},
            {"define-fun", Time::before_check, &SmtReader::define},
            {"assert", Time::before_check, &SmtReader::add_assertion},
            {"assert-soft", Time::before_check, &SmtReader::add_assertion},
            {"check-sat", Time::before_check, &SmtReader::check},
            {"get-model", Time::after_check, &SmtReader::ask},
            {"get-objectives", Time::after_check, &SmtReader::ask},
        });
        const SmtToken name = tokens_.take(Kind::symbol, "a command");
        if (!name.is("exit")) {
            const auto command = std::find_if(commands.begin(), commands.end(),
                                              [&](const Command& known) { return name.is(known.name); });
            if (command == commands.end()) {
                refuse("the command", name);
            }
            if (command->time == (has_checked_ ? Time::before_check : Time::after_check)) {
                tokens_.fail(name, quote(name.text) + (has_checked_ ? " is not supported after the one check-sat"
                                                                    : " must come after check-sat"));
            }
            (this->*command->read)(name);
        }
        tokens_.close();
        return !name.is("exit");
    }

    [[noreturn]] void refuse(const std::string& kind, const SmtToken& name) const {
        tokens_.fail(name, kind + " " + quote(name.text) + " is not supported");
    }

    void set_logic(const SmtToken& /*command*/) {
        if (const SmtToken logic = tokens_.take(Kind::symbol, "a logic"); logic.text != "QF_UF") {
            tokens_.fail(logic, "the logic " + quote(logic.text) + " is not supported; only QF_UF is");
        }
    }

    void set_info(const SmtToken& /*command*/) {
        tokens_.take(Kind::keyword, "a keyword");
        tokens_.skip_value();
    }

    /// Only what would change nothing. To produce something is idle until a command asks for it.
    void set_option(const SmtToken& /*command*/) {
        const SmtToken option = tokens_.take(Kind::keyword, "an option");
        const SmtToken value = tokens_.take();
        const bool is_switch = option.text.starts_with(":produce-") || option.text == ":incremental";
        const bool is_number = option.text == ":random-seed" || option.text == ":verbosity";
        const bool is_idle = (is_switch && (value.is("true") || value.is("false"))) ||
                             (is_number && value.kind == Kind::numeral) ||
                             (option.text == ":print-success" && value.is("false"));
        if (!is_idle) {
            tokens_.fail(option, "the option " + quote(option.text + " " + value.text) + " is not supported");
        }
    }

    void declare_sort(const SmtToken& /*command*/) {
        const SmtToken name = tokens_.take(Kind::symbol, "a sort");
        if (!tokens_.comes(')') && tokens_.take(Kind::numeral, "the number 0").text != "0") {
            tokens_.fail(name, "the sort " + quote(name.text) + " has parameters, which are not supported");
        }
        if (!sorts_.emplace(name.text, builder_.add_sort(name.text)).second) {
            tokens_.fail(name, "the sort " + quote(name.text) + " is already declared");
        }
    }

    Sort read_sort() {
        const bool is_compound = tokens_.comes('(');
        if (is_compound) {
            tokens_.open();
        }
        SmtToken name = tokens_.take(Kind::symbol, "a sort");
        if (is_compound) {
            refuse("the sort", name.is("_") ? tokens_.take() : name);
        }
        if (!sorts_.contains(name.text)) {
            tokens_.fail(name, "the sort " + quote(name.text) + " is not declared, and is not part of QF_UF");
        }
        return sorts_.at(name.text);
    }

    void declare(const SmtToken& command) {
        const SmtToken name = tokens_.take(Kind::symbol, "a name");
        std::vector<Sort> domain;
        if (command.is("declare-fun")) {
            for (tokens_.open(); !tokens_.closes();) {
                domain.push_back(read_sort());
            }
        }
        functions_.declare(name, std::move(domain), read_sort());
    }

    void define(const SmtToken& /*command*/) {
        const SmtToken name = tokens_.take(Kind::symbol, "a name");
        std::vector<SmtToken> names;
        std::vector<Lit> parameters;
        for (tokens_.open(); !tokens_.closes(); tokens_.close()) {
            tokens_.open();
            names.push_back(tokens_.take(Kind::symbol, "a parameter"));
            parameters.push_back(builder_.add_parameter(read_sort()));
        }
        const Sort range = read_sort();
        const Lit body = terms_.read(std::move(names), parameters);
        functions_.require_sort(name, body, range, "the body");
        functions_.define(name, parameters, body);
    }

    void add_assertion(const SmtToken& command) {
        Problem::Assertion assertion{terms_.read(), command.position.line, command.is("assert-soft"), 0};
        functions_.require_sort(command, assertion.formula, TermGraph::formula_sort, "the assertion");
        if (assertion.soft) {
            assertion.weight = read_soft_attributes(command);
        }
        assertions_.push_back(std::move(assertion));
    }

    /// Returns the weight.
    Integer read_soft_attributes(const SmtToken& command) {
        std::optional<Integer> weight;
        std::optional<std::string> objective;
        while (tokens_.comes(':')) {
            const SmtToken keyword = tokens_.take();
            if (keyword.text == ":weight" && !weight) {
                weight =
                    Integer::parse(tokens_.take(Kind::numeral, "a weight that is a whole number of 0 or more").text);
            } else if (keyword.text == ":id" && !objective) {
                objective = tokens_.take(Kind::symbol, "a name").text;
            } else {
                refuse(keyword.text == ":weight" || keyword.text == ":id" ? "a second" : "the attribute", keyword);
            }
        }
        if (questions_.objective.value_or(objective.value_or("")) != objective.value_or("")) {
            tokens_.fail(command,
                         "a second objective is not supported: all soft assertions must have one ':id', or none");
        }
        questions_.objective = objective.value_or("");
        return weight.value_or(1);
    }

    void check(const SmtToken& /*command*/) { has_checked_ = true; }

    void ask(const SmtToken& command) {
        questions_.list.push_back(command.is("get-model") ? SmtQuestions::model : SmtQuestions::objectives);
    }

    SmtTokens tokens_;
    GraphBuilder builder_;
    SmtFunctions functions_{builder_, tokens_};
    SmtTerms terms_{tokens_, functions_};
    std::unordered_map<std::string, Sort> sorts_{{"Bool", TermGraph::formula_sort}};
    std::vector<Problem::Assertion> assertions_;
    SmtQuestions questions_;
    bool has_checked_ = false;
};

} // namespace

ReadResult read_smt(Scanner& scanner) {
    return SmtReader(scanner).read();
}

} // namespace ratchet
