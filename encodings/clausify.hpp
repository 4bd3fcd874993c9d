#pragma once

#include "core/model/formula.hpp"
#include "encodings/sum_encoding.hpp"

#include <optional>

namespace ratchet {

/// Replaces the formula's inequalities by clauses, over more helpers. Without an encoding, each gets the
/// strongest that stays within a small multiple of its own size. Returns how many outgrew the encoding
/// that was asked for, and got adders.
std::size_t clausify(Formula& formula, std::optional<SumEncoding> encoding);

} // namespace ratchet
