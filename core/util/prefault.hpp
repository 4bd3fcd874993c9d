#pragma once

#include "core/util/terminator.hpp"

#include <cstddef>

namespace ratchet {

/// Has the system map a large block's pages, a few at a time. With millions of variables, the page faults of filling
/// one array would otherwise outlast a stop. Throws Interrupted at a stop.
void prefault(void* block, std::size_t bytes, Terminator* stop);

/// Makes room for this many items and some more, so that growing to them is quick and the next few move nothing.
template <class Vector> void reserve_mapped(Vector& items, std::size_t count, Terminator* stop) {
    if (items.capacity() < count) {
        items.reserve(count + count / 8);
    }
    prefault(items.data(), count * sizeof(typename Vector::value_type), stop);
}

} // namespace ratchet
