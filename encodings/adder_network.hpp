#pragma once

#include "encodings/sum_encoder.hpp"

#include <vector>

namespace ratchet {

/// Adds the terms in binary (Warners 1998), column by column as in Eén and Sörensson (2006). The size
/// is linear in the bits of the coefficients, so it never explodes; propagation is weak.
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
