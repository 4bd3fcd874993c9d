#pragma once

#include "core/engine.hpp"
#include "pb/counters.hpp"

#include <optional>

namespace ratchet {

/// A way to improve an Incumbent or to prove it optimal. Others may improve it between two slices.
class Strategy {
public:
    virtual ~Strategy() = default;

    /// Works for one slice. True when nothing beats the incumbent: it is optimal or, if there is
    /// none, the formula is unsatisfiable.
    virtual bool advance(Budget budget) = 0;

    /// Holds for every solution that is better than the incumbent.
    [[nodiscard]] virtual std::optional<Integer> lower_bound() { return std::nullopt; }
    /// Adds its own counters; those of its engine are the owner's to add.
    virtual void count(std::vector<Counter>& counters) const = 0;
};

} // namespace ratchet
