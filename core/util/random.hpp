#pragma once

#include <cstddef>
#include <cstdint>
#include <utility>

namespace ratchet {

/// SplitMix64 (Steele, Lea and Flood). The standard distributions differ between libraries, and a
/// seed must give the same search everywhere.
class Random {
public:
    explicit Random(std::uint64_t seed) : state_(seed) {}

    std::uint64_t next() {
        state_ += 0x9e3779b97f4a7c15U;
        std::uint64_t mixed = (state_ ^ (state_ >> 30U)) * 0xbf58476d1ce4e5b9U;
        mixed = (mixed ^ (mixed >> 27U)) * 0x94d049bb133111ebU;
        return mixed ^ (mixed >> 31U);
    }
    /// From 0 to `limit` - 1.
    std::uint32_t below(std::uint64_t limit) { return static_cast<std::uint32_t>(((next() >> 32U) * limit) >> 32U); }
    template <class Items> void shuffle(Items& items) {
        for (std::size_t count = items.size(); count > 1; --count) {
            std::swap(items[count - 1], items[below(count)]);
        }
    }
    bool coin() { return (next() & 1U) != 0; }

private:
    std::uint64_t state_;
};

} // namespace ratchet
