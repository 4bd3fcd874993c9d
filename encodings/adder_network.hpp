#pragma once

#include "encodings/sum_encoder.hpp"

#include <vector>

namespace ratchet {

/// Encodes a sum by binary adders.
class AdderNetwork final : public SumEncoder {
public:
    explicit AdderNetwork(std::vector<WeightedLit> terms) : terms_(std::move(terms)) {}

    bool at_most(const Integer& bound, ClauseSink& sink) override;

private:
    bool build(ClauseSink& sink);

    std::vector<WeightedLit> terms_;
    /// The sum, the least significant digit first. An absent digit is always 0.
    std::vector<Lit> digits_;
};

} // namespace ratchet
