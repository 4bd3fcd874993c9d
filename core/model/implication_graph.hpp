#pragma once

#include "core/model/literal.hpp"

#include <functional>
#include <vector>

namespace ratchet {

/// How the search came to one conflict, back to its decisions. Literals that are true at the root are left out.
struct ImplicationGraph {
    struct Node {
        /// True.
        Lit literal;
        std::uint32_t level = 0;
        bool is_decision = false;
        /// The true literals that implied it.
        std::vector<Lit> causes{};
    };

    /// In the order of the trail.
    std::vector<Node> nodes;
    /// The true literals that falsify a constraint.
    std::vector<Lit> conflict;
    /// Its first literal is the negation of the first unique implication point.
    std::vector<Lit> learned_clause;
};

/// Asks for the graph of one conflict, counting from 1. It is not shown if that conflict is at the root, or if
/// anything but a clause is learned from it.
struct ConflictWatch {
    std::uint64_t number = 0;
    std::function<void(const ImplicationGraph&)> show{};
};

} // namespace ratchet
