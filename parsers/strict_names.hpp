#pragma once

#include "core/model/problem.hpp"

#include <cstdint>
#include <vector>

namespace ratchet {

/// The N of `xN`, the only kind of name that every reader of OPB accepts, for each of the problem's
/// variables and then for its helpers, up to `variable_count`. A problem whose variables are all
/// numbered already keeps its numbers. Converted files and proofs about them both use this.
std::vector<std::uint32_t> strict_numbers(const Problem& problem, Var variable_count);

} // namespace ratchet
