#pragma once

#include "core/model/formula.hpp"

namespace ratchet {

// Hashes that are the same on every machine, and never 0.

[[nodiscard]] std::uint64_t fingerprint(const ClauseList& clauses);
[[nodiscard]] std::uint64_t fingerprint(const Formula& formula);

} // namespace ratchet
