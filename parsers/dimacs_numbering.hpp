#pragma once

#include "core/model/problem.hpp"

#include <cstdint>

namespace ratchet {

/// Replaces the file's numbers in the literals by dense variables, in memory that follows the file's size.
void number_densely(Problem& problem, std::uint32_t largest);

} // namespace ratchet
