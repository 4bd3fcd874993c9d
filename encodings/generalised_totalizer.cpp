// The generalised totalizer, or GTE (Joshi, Martins and Manquinho 2015): each node of a tree has an output for each sum
// that its terms can add up to. Propagation is arc consistent. The size follows the number of distinct sums, so it is
// small with few distinct coefficients and exponential with many. The paper gives each node one output for all sums
// past the bound. Our bound only falls, so we forbid those sums at once.

#include "encodings/generalised_totalizer.hpp"

#include <map>

namespace ratchet {

bool GeneralisedTotalizer::at_most(const Integer& bound, ClauseSink& sink) {
    if (allowed_.empty() && !build(bound, sink)) {
        return false;
    }
    for (; allowed_.back().coefficient > bound; allowed_.pop_back()) {
        sink.add({~allowed_.back().literal});
    }
    return true;
}

/// Neighbours are merged, since equal coefficients share their sums.
bool GeneralisedTotalizer::build(const Integer& bound, ClauseSink& sink) {
    std::vector<Sums> layer;
    for (const WeightedLit& term : terms_) {
        layer.push_back({{}, term});
    }
    while (layer.size() > 1) {
        std::vector<Sums> parents;
        for (std::size_t left = 0; left < layer.size(); left += 2) {
            std::optional<Sums> parent =
                left + 1 < layer.size() ? merge(layer[left], layer[left + 1], bound, sink) : std::move(layer[left]);
            if (!parent) {
                return false;
            }
            parents.push_back(std::move(*parent));
        }
        layer = std::move(parents);
    }
    allowed_ = std::move(layer.front());
    return true;
}

std::optional<GeneralisedTotalizer::Sums> GeneralisedTotalizer::merge(const Sums& left, const Sums& right,
                                                                      const Integer& bound, ClauseSink& sink) {
    // Paid for at once, so that a hopeless node is given up before any work on it.
    if (!sink.affords(left.size() * right.size() * (1 + storage_cost(bound)))) {
        return std::nullopt;
    }
    std::map<Integer, Lit> reached;
    for (const WeightedLit& first : left) {
        if (!sink.affords(0)) {
            return std::nullopt;
        }
        for (const WeightedLit& second : right) {
            Integer sum = first.coefficient + second.coefficient;
            if (sum > bound) {
                sink.add({negation(first.literal), negation(second.literal)});
            } else if (sum > 0) {
                Lit& output = reached[std::move(sum)];
                output = output.exists() ? output : sink.add_variable();
                sink.add({negation(first.literal), negation(second.literal), output});
            }
        }
    }
    Sums sums(1);
    for (const auto& [sum, output] : reached) {
        sums.push_back({sum, output});
    }
    return sums;
}

} // namespace ratchet
