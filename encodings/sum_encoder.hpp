#pragma once

#include "core/model/inequality.hpp"
#include "encodings/clause_sink.hpp"

namespace ratchet {

/// States in clauses that a sum is at most a bound. The sum has positive coefficients, falling, on
/// distinct variables. The first call builds the encoding, and later ones reuse it.
class SumEncoder {
public:
    virtual ~SumEncoder() = default;

    /// The bound is not negative, and is below the last one and the sum of the coefficients; the first
    /// is at least the largest coefficient. False if the sink refused: the encoder is then spoilt.
    [[nodiscard]] virtual bool at_most(const Integer& bound, ClauseSink& sink) = 0;
};

/// What it costs to keep a number this large, in clauses, so that a budget also bounds memory.
inline std::size_t storage_cost(const Integer& number) {
    return number.bits() / 62;
}

} // namespace ratchet
