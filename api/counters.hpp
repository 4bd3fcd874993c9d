#pragma once

#include <cstdint>
#include <string_view>
#include <vector>

namespace ratchet {

struct Counter {
    /// In snake case, with static storage.
    std::string_view name;
    std::uint64_t value = 0;
};

/// For anything with a `for_each(visit)` over its counters.
template <class Source> void append_counts(std::vector<Counter>& counters, const Source& source) {
    source.for_each([&](std::string_view name, std::uint64_t value) { counters.push_back({name, value}); });
}

} // namespace ratchet
