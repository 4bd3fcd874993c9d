#pragma once

#include "pb/structure/constraint_store.hpp"

#include <cstddef>

namespace ratchet {

// Each lowers a model's cost by clearing costly literals that no constraint or assumption needs, and returns their
// number.

/// The heaviest first, through the occurrence lists. No helper is left paying for a soft constraint that holds.
std::size_t polish(const ConstraintStore& store, Assignment& model);

/// In two passes over the constraints, for when building the occurrence lists would take longer. It may clear fewer,
/// but not of the helpers.
std::size_t polish_by_sweeping(const ConstraintStore& store, Assignment& model);

/// Only the helpers, in one pass. The formula has no assumption on any of them.
std::size_t clear_helpers(const Formula& formula, Assignment& model);

} // namespace ratchet
