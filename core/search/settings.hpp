#pragma once

#include <cstdint>

namespace ratchet {

enum class Learning { automatic, clauses, cutting_planes };
enum class Branching { automatic, vsids, vmtf };

struct SearchSettings {
    Learning learning = Learning::automatic;
    Branching branching = Branching::automatic;
    std::uint64_t seed = 0;
};

} // namespace ratchet
