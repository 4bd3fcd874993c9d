#pragma once

#include "core/model/literal.hpp"

#include <vector>

namespace ratchet {

/// Counts pairs of literals in fixed memory. A pair that lands on another's slot takes it over, so
/// only the pairs that recur soon add up.
class PairCounts {
public:
    /// Returns the pair's new count.
    std::uint32_t add(Lit first, Lit second) {
        const std::uint64_t key = (std::uint64_t{first.index()} << 32U) + second.index();
        Slot& slot = slots_[(key * 0x9e3779b97f4a7c15U) >> (64 - slot_bits)];
        slot.count = slot.key == key ? slot.count + 1 : 1;
        slot.key = key;
        return slot.count;
    }

private:
    static constexpr unsigned slot_bits = 16;
    struct Slot {
        std::uint64_t key = 0;
        std::uint32_t count = 0;
    };

    std::vector<Slot> slots_ = std::vector<Slot>(std::size_t{1} << slot_bits);
};

} // namespace ratchet
