#pragma once

#include "core/model/assignment.hpp"
#include "core/model/term_graph.hpp"

#include <map>

namespace ratchet {

/// The meaning that an assignment gives to every symbol, and so to every node of a graph.
///
/// Congruence closure only proposes the functions' tables. The nodes are then evaluated from those, as the input
/// defines them, so a fault in the closure cannot make a false formula look true.
class Interpretation {
public:
    /// Equal terms have the same one. It is the number of some term.
    using Value = std::uint32_t;
    using Table = std::map<std::vector<Value>, Value>;

    Interpretation(const TermGraph& graph, const Assignment& values);

    [[nodiscard]] bool holds(Lit formula) const { return (values_[formula.var()] != 0) != formula.negated(); }
    [[nodiscard]] Value value(Lit term) const { return values_[term.var()]; }
    /// For the arguments that occur.
    [[nodiscard]] const Table& table(std::uint32_t symbol) const { return tables_[symbol]; }

private:
    std::vector<Value> values_;
    std::vector<Table> tables_;
};

} // namespace ratchet
