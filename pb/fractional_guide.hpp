#pragma once

#include <vector>

namespace ratchet {

/// A recent optimum of the linear relaxation, by variable; empty until there is one.
struct FractionalGuide {
    std::vector<float> values;
    /// What moving the variable would cost, in some unit: its reduced cost.
    std::vector<float> regrets;

    [[nodiscard]] bool empty() const { return values.empty(); }
};

} // namespace ratchet
