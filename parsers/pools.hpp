#pragma once

#include "core/model/problem.hpp"
#include "parsers/limits.hpp"
#include "parsers/text/scanner.hpp"

#include <string>
#include <utility>
#include <vector>

namespace ratchet {

/// Appends to one of a Problem's vectors, or refuses the file if 32 bits could no longer index it.
template <class Entry> void append(std::vector<Entry>& pool, Entry entry, const Scanner& scanner) {
    if (pool.size() == limits::entries) [[unlikely]] {
        scanner.fail("the file has more constraints, terms or literals than the limit of " +
                     std::to_string(limits::entries));
    }
    pool.push_back(std::move(entry));
}

/// The entries of `pool` from `begin` to its end.
template <class Entry> Range range_from(std::size_t begin, const std::vector<Entry>& pool) {
    return {static_cast<std::uint32_t>(begin), static_cast<std::uint32_t>(pool.size() - begin)};
}

} // namespace ratchet
