#pragma once

#include "core/model/problem.hpp"
#include "core/model/term_graph.hpp"
#include "parsers/text/scanner.hpp"

#include <unordered_set>

namespace ratchet {

/// Builds a TermGraph, with each node once and constants folded, and then the Problem of its assertions.
/// The caller checks the sorts.
class GraphBuilder {
public:
    /// The scanner refuses a file that passes a limit.
    explicit GraphBuilder(const Scanner& scanner);
    GraphBuilder(const GraphBuilder&) = delete;
    GraphBuilder& operator=(const GraphBuilder&) = delete;

    [[nodiscard]] const TermGraph& graph() const { return graph_; }
    [[nodiscard]] Sort sort_of(Lit node) const { return graph_.nodes[node.var()].sort; }

    Sort add_sort(std::string name);
    /// Here a formula that is an argument or a result has `formula_sort`. A formula without arguments is a variable.
    std::uint32_t add_symbol(TermGraph::Symbol symbol);
    Lit add_variable(std::string name);
    Lit add_parameter(Sort sort);

    Lit all_of(std::vector<Lit> formulas);
    Lit any_of(std::vector<Lit> formulas);
    /// The last follows from the others.
    Lit implication(std::vector<Lit> formulas);
    Lit exclusive_or(Lit a, Lit b);
    /// These two take formulas or terms.
    Lit equal(Lit a, Lit b);
    Lit choice(Lit condition, Lit then, Lit otherwise);
    Lit apply(std::uint32_t symbol, std::vector<Lit> arguments);

    /// Whether there is a parameter in it.
    [[nodiscard]] bool is_open(Lit node) const { return is_open_[node.var()]; }
    /// Like the node, on other arguments.
    Lit rebuild(Var node, std::vector<Lit> arguments);

    /// Keeps the nodes that the assertions need and, in a formula, every term. The `watched` nodes are kept too, and
    /// get their new numbers.
    [[nodiscard]] Problem finish(Format format, std::vector<Problem::Assertion> assertions,
                                 std::span<Lit> watched = {}) &&;

private:
    struct ByContent {
        const TermGraph* graph;
        std::size_t operator()(Var node) const;
        bool operator()(Var a, Var b) const;
    };

    Lit node_for(TermGraph::Operation operation, Sort sort, std::uint32_t index, std::span<const Lit> arguments);
    std::vector<Var> number_variables(Problem& problem);

    const Scanner& scanner_;
    TermGraph graph_;
    std::unordered_set<Var, ByContent, ByContent> known_;
    std::vector<bool> is_open_;
    std::vector<std::string> variable_names_;
    bool passes_formulas_ = false;
};

} // namespace ratchet
