#pragma once

#include "core/model/literal.hpp"

#include <cstdint>
#include <vector>

namespace ratchet {

/// What conflict analysis has found out about a variable.
struct Marks {
    /// In the clause being learned, or waiting to be resolved.
    bool seen : 1 = false;
    /// Implied by the clause being learned.
    bool removable : 1 = false;
    /// Known not to be implied by it.
    bool poisoned : 1 = false;
    /// Met by shrinking, on the way to the unique implication point of its level.
    bool in_block : 1 = false;

    [[nodiscard]] bool accounted_for() const { return seen || removable; }
};

/// A request for false literals that, with a constraint, force an implication or a conflict.
/// The propagator first uses literals that are fixed or accounted for, since they cost nothing,
/// and need not list those.
struct Explanation {
    /// Absent for a conflict.
    Lit implied;
    const std::vector<Marks>& marks;
    /// The literals are appended here.
    std::vector<Lit>& causes;
};

} // namespace ratchet
