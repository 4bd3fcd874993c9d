#include "core/equality/interpretation.hpp"

#include "core/equality/congruence.hpp"

#include <algorithm>

namespace ratchet {

Interpretation::Interpretation(const TermGraph& graph, const Assignment& values) : tables_(graph.symbols.size()) {
    using Operation = TermGraph::Operation;
    const Equations equations = equations_of(graph);
    Congruence congruence(equations);
    for (const Equations::Atom& atom : equations.atoms) {
        if (values.value(atom.var)) {
            congruence.assume(atom);
        }
    }
    const auto evaluate = [&](const TermGraph::Node& node) -> Value {
        const std::span<const Lit> arguments = graph.arguments(node);
        switch (node.operation) {
        case Operation::variable:
            return values.value(node.index);
        case Operation::conjunction:
            return std::all_of(arguments.begin(), arguments.end(), [&](Lit formula) { return holds(formula); });
        case Operation::exclusive_or:
            return holds(arguments[0]) != holds(arguments[1]);
        case Operation::choice: {
            const Lit branch = arguments[holds(arguments[0]) ? 1 : 2];
            return node.sort == TermGraph::formula_sort ? Value{holds(branch)} : value(branch);
        }
        case Operation::equation:
            return value(arguments[0]) == value(arguments[1]);
        default: {
            std::vector<Value> key(arguments.size());
            std::transform(arguments.begin(), arguments.end(), key.begin(), [&](Lit term) { return value(term); });
            const Value proposed = congruence.root(static_cast<Equations::Term>(values_.size()));
            return tables_[node.index].try_emplace(std::move(key), proposed).first->second;
        }
        }
    };
    for (const TermGraph::Node& node : graph.nodes) {
        values_.push_back(evaluate(node));
    }
}

} // namespace ratchet
