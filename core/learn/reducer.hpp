#pragma once

#include "core/search/kernel.hpp"

namespace ratchet {

/// Forgets learned constraints that have not been used of late, the worst first.
class Reducer {
public:
    explicit Reducer(Kernel& kernel) : kernel_(kernel), next_(kernel.settings.tuning.reduce_interval) {}

    [[nodiscard]] bool due() const { return weighted_conflicts() >= next_; }
    /// Works at any level. Changes Refs.
    void reduce();

private:
    /// A learned PB constraint slows propagation as much as several clauses do, and a listener's lemma may be far
    /// longer.
    [[nodiscard]] std::uint64_t weighted_conflicts() const {
        const Statistics& statistics = kernel_.statistics;
        return statistics.conflicts + kernel_.settings.tuning.reduce_inequality_weight * statistics.learned_pb +
               statistics.unanalysed_literals / 32;
    }

    Kernel& kernel_;
    std::uint64_t next_;
};

} // namespace ratchet
