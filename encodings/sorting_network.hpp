#pragma once

#include "encodings/sum_encoder.hpp"

#include <vector>

namespace ratchet {

/// Encodes a sum by a chain of sorting networks.
class SortingNetwork final : public SumEncoder {
public:
    explicit SortingNetwork(std::vector<WeightedLit> terms) : terms_(std::move(terms)) {}

    bool at_most(const Integer& bound, ClauseSink& sink) override;

private:
    bool build(Integer bound, ClauseSink& sink);

    std::vector<WeightedLit> terms_;
    /// The sum's low digits in binary, the least significant first. An absent digit is always 0.
    std::vector<Lit> digits_;
    /// The rest of the sum in unary, in steps of `top_unit_`.
    std::vector<Lit> top_;
    Integer top_unit_ = 1;
};

} // namespace ratchet
