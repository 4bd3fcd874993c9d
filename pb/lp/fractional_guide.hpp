#pragma once

#include <vector>

namespace ratchet {

/// A recent optimum of the linear relaxation, by variable; empty until there is one.
struct FractionalGuide {
    std::vector<float> values;
    /// Absolute values, in the simplex's own units.
    std::vector<float> reduced_costs;

    [[nodiscard]] bool empty() const { return values.empty(); }
};

} // namespace ratchet
