#include "core/equality/equations.hpp"

namespace ratchet {

Equations equations_of(const TermGraph& graph) {
    using Operation = TermGraph::Operation;
    const auto first_symbol = static_cast<Equations::Term>(graph.nodes.size());
    Equations equations;
    equations.term_count = first_symbol + static_cast<Equations::Term>(graph.symbols.size());
    for (Equations::Term term = 0; term < first_symbol; ++term) {
        const TermGraph::Node& node = graph.nodes[term];
        const std::span<const Lit> arguments = graph.arguments(node);
        if (node.operation == Operation::equation) {
            equations.atoms.push_back({node.index, arguments[0].var(), arguments[1].var()});
        } else if (node.operation == Operation::choice && node.sort != TermGraph::formula_sort) {
            equations.atoms.push_back({node.index, term, arguments[1].var()});
            equations.atoms.push_back({node.index + 1, term, arguments[2].var()});
        } else if (node.operation == Operation::application) {
            Equations::Term function = first_symbol + node.index;
            for (std::size_t place = 0; place < arguments.size(); ++place) {
                const Equations::Term result = place + 1 == arguments.size() ? term : equations.term_count++;
                equations.applications.push_back({result, function, arguments[place].var()});
                function = result;
            }
        }
    }
    return equations;
}

} // namespace ratchet
