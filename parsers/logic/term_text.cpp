#include "parsers/logic/term_text.hpp"

#include "core/equality/interpretation.hpp"
#include "parsers/logic/smt_tokens.hpp"

#include <fmt/core.h>

#include <utility>

namespace ratchet {

namespace {

using Value = Interpretation::Value;

/// The reader of formulas bounds the depth.
void spell(const TermGraph& graph, Var term, std::string& text) {
    const TermGraph::Node& node = graph.nodes[term];
    text += graph.symbols[node.index].name;
    const char* before = "(";
    for (const Lit argument : graph.arguments(node)) {
        text += std::exchange(before, ", ");
        spell(graph, argument.var(), text);
    }
    text += node.arguments.size > 0 ? ")" : "";
}

class Definer {
public:
    Definer(const TermGraph& graph, const Assignment& values) : graph_(graph), meaning_(graph, values) {}

    /// A chain of tests, which ends in the last entry's value.
    std::string define(std::uint32_t number) {
        const TermGraph::Symbol& symbol = graph_.symbols[number];
        std::string text = fmt::format("(define-fun {} (", smt_spelling(symbol.name));
        for (std::size_t place = 0; place < symbol.domain.size(); ++place) {
            text += fmt::format("{}(x!{} {})", place > 0 ? " " : "", place, sort(symbol.domain[place]));
        }
        text += fmt::format(") {} ", sort(symbol.range));
        const Interpretation::Table& table = meaning_.table(number);
        // A symbol that no assertion needs may be anything. Node 0 is no term, so its number is free.
        const std::string otherwise = value(symbol.range, table.empty() ? 0 : table.rbegin()->second);
        std::size_t brackets = 1;
        for (const auto& [arguments, result] : table) {
            if (const std::string then = value(symbol.range, result); then != otherwise) {
                text += fmt::format("(ite {} {} ", test(symbol.domain, arguments), then);
                ++brackets;
            }
        }
        return text + otherwise + std::string(brackets, ')');
    }

    std::string value_of(Lit node) {
        const Sort of = graph_.nodes[node.var()].sort;
        return of == TermGraph::formula_sort ? fmt::format("{}", meaning_.holds(node))
                                             : value(of, meaning_.value(node));
    }

private:
    [[nodiscard]] std::string sort(Sort number) const { return smt_spelling(graph_.sort_names[number]); }

    std::string value(Sort of, Value given) {
        if (of == TermGraph::formula_sort) {
            return given == meaning_.value(TermGraph::true_term) ? "true" : "false";
        }
        return fmt::format("(as @{} {})", numbers_.try_emplace({of, given}, numbers_.size()).first->second, sort(of));
    }

    std::string test(const std::vector<Sort>& domain, const std::vector<Value>& arguments) {
        std::string text;
        for (std::size_t place = 0; place < domain.size(); ++place) {
            text += fmt::format("{}(= x!{} {})", place > 0 ? " " : "", place, value(domain[place], arguments[place]));
        }
        return domain.size() > 1 ? "(and " + text + ")" : text;
    }

    const TermGraph& graph_;
    const Interpretation meaning_;
    std::map<std::pair<Sort, Value>, std::size_t> numbers_;
};

} // namespace

void for_each_class(const Problem& problem, const Assignment& values,
                    const std::function<void(const std::vector<std::string>&)>& visit) {
    const TermGraph& graph = *problem.graph;
    const Interpretation meaning(graph, values);
    std::map<Value, std::size_t> places;
    std::vector<std::vector<Var>> classes;
    for (Var term = TermGraph::false_term.var() + 1; term < graph.nodes.size(); ++term) {
        if (graph.nodes[term].operation == TermGraph::Operation::application) {
            const std::size_t place =
                places.try_emplace(meaning.value(Lit::positive(term)), places.size()).first->second;
            classes.resize(places.size());
            classes[place].push_back(term);
        }
    }
    for (const std::vector<Var>& terms : classes) {
        std::vector<std::string> texts;
        for (const Var term : terms) {
            spell(graph, term, texts.emplace_back());
        }
        visit(texts);
    }
}

void for_each_definition(const Problem& problem, const Assignment& values,
                         const std::function<void(const std::string&)>& visit) {
    for (Var var = 0; var < problem.names.size(); ++var) {
        visit(fmt::format("(define-fun {} () Bool {})", smt_spelling(problem.names[var]), values.value(var)));
    }
    Definer definer(*problem.graph, values);
    for (std::uint32_t symbol = TermGraph::first_declared_symbol; symbol < problem.graph->symbols.size(); ++symbol) {
        visit(definer.define(symbol));
    }
}

std::vector<std::string> smt_values(const Problem& problem, const Assignment& values, std::span<const Lit> nodes) {
    Definer definer(*problem.graph, values);
    // The definitions number the values.
    for (std::uint32_t symbol = TermGraph::first_declared_symbol; symbol < problem.graph->symbols.size(); ++symbol) {
        definer.define(symbol);
    }
    std::vector<std::string> texts;
    for (const Lit node : nodes) {
        texts.push_back(definer.value_of(node));
    }
    return texts;
}

} // namespace ratchet
