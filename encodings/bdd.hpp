#pragma once

#include "encodings/sum_encoder.hpp"

#include <map>
#include <optional>
#include <vector>

namespace ratchet {

/// Encodes a sum by a binary decision diagram.
class Bdd final : public SumEncoder {
public:
    explicit Bdd(std::vector<WeightedLit> terms);

    bool at_most(const Integer& bound, ClauseSink& sink) override;

private:
    /// Says that the terms from its level on add up to at most any bound from `least` to `most`.
    struct Node {
        Integer least;
        Integer most;
        /// Implies what the node says. Absent in the two leaves.
        Lit literal;
    };

    [[nodiscard]] std::optional<Node> find(std::size_t level, const Integer& bound) const;
    void join(std::size_t level, const Node& without, const Node& with, ClauseSink& sink);

    std::vector<WeightedLit> terms_;
    /// For each level, the sum of the coefficients from there on.
    std::vector<Integer> remaining_;
    /// For each level, by `most`.
    std::vector<std::map<Integer, Node>> nodes_;
};

} // namespace ratchet
