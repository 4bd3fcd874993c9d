#pragma once

#include <algorithm>
#include <cstdint>
#include <string_view>
#include <vector>

namespace ratchet {

struct Counter {
    /// In snake case, with static storage.
    std::string_view name;
    std::uint64_t value = 0;
};

/// Adds to the counter of this name, which is appended if it is new.
inline void add_count(std::vector<Counter>& counters, std::string_view name, std::uint64_t value) {
    const auto found =
        std::find_if(counters.begin(), counters.end(), [&](const Counter& old) { return old.name == name; });
    (found == counters.end() ? counters.emplace_back(Counter{name, 0}) : *found).value += value;
}

/// For anything with a `for_each(visit)` over its counters.
template <class Source> void add_counts(std::vector<Counter>& counters, const Source& source) {
    source.for_each([&](std::string_view name, std::uint64_t value) { add_count(counters, name, value); });
}

} // namespace ratchet
