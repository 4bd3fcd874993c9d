// The Tseitin transformation (Tseitin 1968). A subformula gets one helper variable however often it occurs, and none if
// it is a conjunction or a disjunction that is simply required. Each helper is defined both ways, although one polarity
// would often do (Plaisted and Greenbaum 1986), so that the solutions correspond one to one and can be counted.

#include "encodings/tseitin.hpp"

#include "core/equality/equations.hpp"

namespace ratchet {

namespace {

using Operation = TermGraph::Operation;

class Tseitin {
public:
    Tseitin(const TermGraph& graph, FormulaBuilder& builder)
        : graph_(graph), builder_(builder), literals_(graph.nodes.size()), is_required_(2 * graph.nodes.size()) {}

    void require(Lit formula) {
        for (std::vector<Lit> waiting{formula}; !waiting.empty();) {
            const Lit next = waiting.back();
            waiting.pop_back();
            const TermGraph::Node& node = graph_.nodes[next.var()];
            if (is_required_[next.index()]) {
                continue;
            }
            is_required_[next.index()] = true;
            if (node.operation == Operation::conjunction && !next.negated()) {
                waiting.insert(waiting.end(), graph_.arguments(node).rbegin(), graph_.arguments(node).rend());
            } else {
                add_clause_for(next, {});
            }
        }
    }

    /// The cost is always on a helper: whoever clears it must not change an equation.
    void add_soft(Lit formula, const Integer& weight) {
        const Lit relaxation = builder_.add_helper();
        builder_.add_cost(weight, relaxation);
        add_clause_for(formula, {relaxation});
    }

    /// Last first, so that each helper has been asked for before its turn.
    void define_helpers() {
        for (Var number = static_cast<Var>(graph_.nodes.size()); number-- > 0;) {
            const TermGraph::Node& node = graph_.nodes[number];
            if (node.operation == Operation::choice && node.sort != TermGraph::formula_sort) {
                const Lit condition = literal_for(graph_.arguments(node)[0]);
                add({~condition, Lit::positive(node.index)});
                add({condition, Lit::positive(node.index + 1)});
            } else if (literals_[number].exists()) {
                define(literals_[number], node);
            }
        }
    }

private:
    Lit literal_for(Lit formula) {
        const TermGraph::Node& node = graph_.nodes[formula.var()];
        if (node.operation == Operation::variable || node.operation == Operation::equation) {
            return {node.index, formula.negated()};
        }
        Lit& helper = literals_[formula.var()];
        helper = helper.exists() ? helper : builder_.add_helper();
        return formula.negated() ? ~helper : helper;
    }

    void add(std::initializer_list<Lit> clause) { builder_.add_clause(clause); }

    void add_clause_for(Lit formula, std::vector<Lit> clause) {
        if (const TermGraph::Node& node = graph_.nodes[formula.var()];
            node.operation == Operation::conjunction && formula.negated()) {
            for (const Lit argument : graph_.arguments(node)) {
                clause.push_back(~literal_for(argument));
            }
        } else {
            clause.push_back(literal_for(formula));
        }
        builder_.add_clause(clause);
    }

    void define(Lit helper, const TermGraph::Node& node) {
        std::vector<Lit> in;
        for (const Lit argument : graph_.arguments(node)) {
            in.push_back(literal_for(argument));
        }
        if (node.operation == Operation::conjunction) {
            for (Lit& lit : in) {
                add({~helper, lit});
                lit = ~lit;
            }
            in.push_back(helper);
            builder_.add_clause(in);
            return;
        }
        // An exclusive or chooses between its second argument's negation and that argument.
        const Lit then = node.operation == Operation::choice ? in[1] : ~in[1];
        add({~in[0], ~then, helper});
        add({~in[0], then, ~helper});
        add({in[0], ~in.back(), helper});
        add({in[0], in.back(), ~helper});
    }

    const TermGraph& graph_;
    FormulaBuilder& builder_;
    /// Each node's helper, if it has one.
    std::vector<Lit> literals_;
    std::vector<bool> is_required_;
};

} // namespace

void add_assertions(const Problem& problem, FormulaBuilder& builder) {
    Tseitin tseitin(*problem.graph, builder);
    for (const Problem::Assertion& assertion : problem.assertions) {
        if (assertion.soft) {
            tseitin.add_soft(assertion.formula, assertion.weight);
        } else {
            tseitin.require(assertion.formula);
        }
    }
    tseitin.define_helpers();
    if (Equations equations = equations_of(*problem.graph); !equations.atoms.empty()) {
        builder.set_equations(std::make_shared<const Equations>(std::move(equations)));
    }
}

} // namespace ratchet
