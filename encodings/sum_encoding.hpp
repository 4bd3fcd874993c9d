#pragma once

namespace ratchet {

/// The ways to state a bound on a sum in clauses; docs/encodings.md compares them.
/// `totalizer` is the generalised one unless the coefficients are all equal.
enum class SumEncoding { totalizer, sorter, bdd, adder };

} // namespace ratchet
