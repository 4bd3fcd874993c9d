#pragma once

#include "core/model/inequality.hpp"
#include "encodings/clause_sink.hpp"

#include <optional>
#include <vector>

// What adders and sorting networks share: both turn a sum into digits, and compare those with the bound.

namespace ratchet {

/// The lowest `count` bits of a number that is not negative, the least significant first.
[[nodiscard]] std::vector<bool> low_bits(Integer number, std::size_t count);

/// Column i holds the literals whose coefficient has bit i. Absent if the sink refused.
[[nodiscard]] std::optional<std::vector<std::vector<Lit>>> bit_columns(const std::vector<WeightedLit>& terms,
                                                                       ClauseSink& sink);

/// Requires the number that `digits` spell to be at most the bound's low bits, if `condition` is true
/// or absent. The least significant digit is first, and an absent one is 0. False if the sink refused.
[[nodiscard]] bool limit_digits(std::span<const Lit> digits, const Integer& bound, Lit condition, ClauseSink& sink);

} // namespace ratchet
