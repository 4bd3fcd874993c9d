#pragma once

#include <span>
#include <string_view>

namespace ratchet::test {

/// One reader, tried on any bytes.
struct FuzzTarget {
    std::string_view name;
    /// False if the bytes were refused with an InputError. Any other exception is a fault.
    bool (*accepts)(std::string_view bytes);
};

[[nodiscard]] std::span<const FuzzTarget> fuzz_targets();

} // namespace ratchet::test
