#pragma once

#include "core/model/inequality.hpp"

#include <vector>

namespace ratchet {

/// Wherever all the conditions hold, at least `least` of these costly literals are true.
struct Core {
    std::vector<Lit> literals;
    std::uint32_t least = 1;
    ConstraintId id = no_id;
    /// Some of the call's assumptions.
    std::vector<Lit> conditions{};
};

} // namespace ratchet
