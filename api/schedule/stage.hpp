#pragma once

#include "core/store/statistics.hpp"
#include "pb/strategy_counts.hpp"

#include <atomic>

namespace ratchet {

/// The counters of some part of a run.
struct Work {
    Statistics statistics{};
    StrategyCounts counts{};

    void operator+=(const Work& other) {
        statistics += other.statistics;
        counts += other.counts;
    }
};

/// Strategies at work on an incumbent, on one thread or on several.
class Stage {
public:
    virtual ~Stage() = default;

    /// Lets about a slice of work pass. True when nothing beats the incumbent.
    virtual bool advance(const std::atomic<bool>* stop) = 0;
    /// After a stop: cuts short the turns under way, and takes in what they have found. Returns as advance() does.
    virtual bool wind_up() { return false; }

    [[nodiscard]] virtual std::uint64_t ticks() const = 0;
    [[nodiscard]] virtual Work work() const = 0;
};

} // namespace ratchet
