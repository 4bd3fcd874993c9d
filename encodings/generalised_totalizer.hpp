#pragma once

#include "encodings/sum_encoder.hpp"

#include <optional>
#include <vector>

namespace ratchet {

/// Encodes a weighted sum by a tree with an output for each partial sum.
class GeneralisedTotalizer final : public SumEncoder {
public:
    explicit GeneralisedTotalizer(std::vector<WeightedLit> terms) : terms_(std::move(terms)) {}

    bool at_most(const Integer& bound, ClauseSink& sink) override;

private:
    /// By rising sum, from 0, whose literal is absent.
    using Sums = std::vector<WeightedLit>;

    bool build(const Integer& bound, ClauseSink& sink);
    static std::optional<Sums> merge(const Sums& left, const Sums& right, const Integer& bound, ClauseSink& sink);

    std::vector<WeightedLit> terms_;
    /// The root's sums that are still allowed.
    Sums allowed_;
};

} // namespace ratchet
