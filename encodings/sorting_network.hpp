#pragma once

#include "encodings/sum_encoder.hpp"

#include <vector>

namespace ratchet {

/// One odd-even merge sorter (Batcher 1968) for each bit of the coefficients, with every second output
/// carried into the next (Eén and Sörensson 2006). Comparators imply upwards only, and outputs past the
/// first bound are left out (Asín, Nieuwenhuis, Oliveras and Rodríguez-Carbonell 2011).
/// Propagation is arc consistent if every coefficient is 1.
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
