// The encoding by a reduced ordered binary decision diagram, at two clauses for each node (Abío, Nieuwenhuis, Oliveras,
// Rodríguez-Carbonell and Mayer-Eichberger 2012). Each node knows the interval of bounds for which it stands, so none
// is made twice, and a lower bound shares the nodes of earlier ones. Propagation is arc consistent. The construction
// keeps its own stack in place of the paper's recursion, since the depth is the number of terms.

#include "encodings/bdd.hpp"

namespace ratchet {

Bdd::Bdd(std::vector<WeightedLit> terms)
    : terms_(std::move(terms)), remaining_(terms_.size() + 1), nodes_(terms_.size()) {
    for (std::size_t level = terms_.size(); level-- > 0;) {
        remaining_[level] = remaining_[level + 1] + terms_[level].coefficient;
    }
}

bool Bdd::at_most(const Integer& bound, ClauseSink& sink) {
    const std::size_t node_cost = 2 + 3 * storage_cost(bound);
    // The bound that is wanted at each level, from the root down.
    std::vector<Integer> path;
    if (!find(0, bound)) {
        path.push_back(bound);
    }
    while (!path.empty()) {
        const std::size_t level = path.size() - 1;
        Integer rest = path.back() - terms_[level].coefficient;
        const std::optional<Node> without = find(level + 1, path.back());
        const std::optional<Node> with = find(level + 1, rest);
        if (!without || !with) {
            path.push_back(without ? std::move(rest) : path.back());
        } else if (sink.affords(node_cost)) {
            join(level, *without, *with, sink);
            path.pop_back();
        } else {
            return false;
        }
    }
    sink.add({find(0, bound)->literal});
    return true;
}

/// The sum of all coefficients stands for infinity.
std::optional<Bdd::Node> Bdd::find(std::size_t level, const Integer& bound) const {
    if (bound < 0) {
        return Node{-remaining_.front(), -1, {}};
    }
    if (bound >= remaining_[level]) {
        return Node{remaining_[level], remaining_.front(), {}};
    }
    const auto found = nodes_[level].lower_bound(bound);
    return found != nodes_[level].end() && found->second.least <= bound ? std::optional(found->second) : std::nullopt;
}

/// Of the leaves, `without` can only be the true one and `with` only the false one.
void Bdd::join(std::size_t level, const Node& without, const Node& with, ClauseSink& sink) {
    const auto& [coefficient, lit] = terms_[level];
    Node node{std::max(without.least, with.least + coefficient), std::min(without.most, with.most + coefficient), {}};
    if (without.literal == with.literal) {
        node.literal = with.literal.exists() ? with.literal : ~lit;
    } else {
        node.literal = sink.add_variable();
        if (without.literal.exists()) {
            sink.add({~node.literal, without.literal});
        }
        sink.add({~node.literal, ~lit, with.literal});
    }
    nodes_[level].emplace(node.most, node);
}

} // namespace ratchet
