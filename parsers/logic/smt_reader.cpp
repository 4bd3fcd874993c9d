#include "parsers/logic/smt_reader.hpp"

#include "parsers/logic/smt_terms.hpp"

#include <algorithm>
#include <array>

namespace ratchet {

namespace {

using Kind = SmtToken::Kind;
using Response = SmtScript::Response;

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
        Problem problem = std::move(builder_).finish(Format::smt2, std::move(assertions_), script_.terms);
        return {.problem = std::move(problem), .notes = {}, .script = std::move(script_)};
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
            {"check-sat-assuming", Time::any, &SmtReader::refuse_command},
            {"get-model", Time::after_check, &SmtReader::get_model},
            {"get-objectives", Time::after_check, &SmtReader::get_objectives},
            {"get-value", Time::after_check, &SmtReader::get_value},
            {"get-info", Time::any, &SmtReader::get_info},
            {"echo", Time::any, &SmtReader::echo},
        });
        const SmtToken name = tokens_.take(Kind::symbol, "a command");
        const auto command =
            std::find_if(commands.begin(), commands.end(), [&](const Command& known) { return name.is(known.name); });
        has_responded_ = false;
        if (command != commands.end()) {
            if (command->time == (has_checked_ ? Time::before_check : Time::after_check)) {
                tokens_.fail(name, quote(name.text) + (has_checked_ ? " is not supported after the one check-sat"
                                                                    : " must come after check-sat"));
            }
            (this->*command->read)(name);
        } else if (!name.is("exit")) {
            pass_over(name);
        }
        tokens_.close();
        if (prints_success_ && !has_responded_) {
            say("success");
        }
        return !name.is("exit");
    }

    /// Only where it cannot change the verdict. To go on without a `pop` or a `minimize` would answer another question.
    void pass_over(const SmtToken& command) {
        if (!has_checked_ && !command.text.starts_with("get-")) {
            refuse_command(command);
        }
        tokens_.skip_rest();
        say("unsupported");
    }

    void respond(Response response) {
        script_.responses.push_back(std::move(response));
        has_responded_ = true;
    }

    void say(const std::string& line) {
        if (script_.responses.empty() || script_.responses.back().kind != Response::fixed) {
            respond({Response::fixed});
        }
        script_.responses.back().text += line + '\n';
        has_responded_ = true;
    }

    void refuse_command(const SmtToken& command) { refuse("the command", command); }

    [[noreturn]] void refuse(const std::string& kind, const SmtToken& name) const {
        tokens_.fail(name, kind + " " + quote(name.text) + " is not supported");
    }

    /// Under a logic that includes QF_UF, whatever goes beyond that is refused where it is used.
    void set_logic(const SmtToken& /*command*/) {
        const SmtToken logic = tokens_.take(Kind::symbol, "a logic");
        if (logic.text != "QF_UF" && logic.text != "UF" && logic.text != "ALL") {
            tokens_.fail(logic, "the logic " + quote(logic.text) + " is not supported; only QF_UF is");
        }
    }

    void set_info(const SmtToken& /*command*/) {
        tokens_.take(Kind::keyword, "a keyword");
        tokens_.skip_value();
    }

    /// To produce something is idle until a command asks for it.
    void set_option(const SmtToken& /*command*/) {
        const std::string option = tokens_.take(Kind::keyword, "an option").text;
        const std::string value = tokens_.transcribe([&] { tokens_.skip_value(); });
        const bool is_boolean = value == "true" || value == "false";
        const bool is_switch = option.starts_with(":produce-") || option == ":incremental";
        const bool is_number = option == ":random-seed" || option == ":verbosity";
        if (option == ":print-success" && is_boolean) {
            prints_success_ = value == "true";
        } else if (!(is_switch && is_boolean) && !(is_number && is_digits(value))) {
            say("unsupported");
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
        if (script_.objective.value_or(objective.value_or("")) != objective.value_or("")) {
            tokens_.fail(command,
                         "a second objective is not supported: all soft assertions must have one ':id', or none");
        }
        script_.objective = objective.value_or("");
        return weight.value_or(1);
    }

    void check(const SmtToken& /*command*/) {
        has_checked_ = true;
        respond({Response::verdict});
    }

    void get_model(const SmtToken& /*command*/) { respond({Response::model}); }

    void get_objectives(const SmtToken& /*command*/) { respond({Response::objectives}); }

    void get_value(const SmtToken& /*command*/) {
        Response response{.kind = Response::values, .first_term = script_.terms.size()};
        tokens_.open();
        do {
            response.texts.push_back(tokens_.transcribe([&] { script_.terms.push_back(terms_.read()); }));
        } while (!tokens_.closes());
        respond(std::move(response));
    }

    void get_info(const SmtToken& /*command*/) {
        respond({Response::info, tokens_.take(Kind::keyword, "a keyword").text});
    }

    void echo(const SmtToken& /*command*/) { say(tokens_.take(Kind::string, "a string").spelling()); }

    SmtTokens tokens_;
    GraphBuilder builder_;
    SmtFunctions functions_{builder_, tokens_};
    SmtTerms terms_{tokens_, functions_};
    std::unordered_map<std::string, Sort> sorts_{{"Bool", TermGraph::formula_sort}};
    std::vector<Problem::Assertion> assertions_;
    SmtScript script_;
    bool has_responded_ = false;
    bool prints_success_ = false;
    bool has_checked_ = false;
};

} // namespace

ReadResult read_smt(Scanner& scanner) {
    return SmtReader(scanner).read();
}

} // namespace ratchet
