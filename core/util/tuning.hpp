#pragma once

#include <cstddef>
#include <cstdint>
#include <string>
#include <string_view>

namespace ratchet {

/// The values of the constants in tuning.def.
struct Tuning {
    /// The defaults.
    Tuning();

    /// Throws std::invalid_argument for an unknown name, or a value that is out of range or not whole where it must be.
    void set(std::string_view wanted, double value);
    /// A line for each constant, with its value, range and meaning.
    [[nodiscard]] std::string describe() const;

#define TUNABLE(type, name, usual, least, most, meaning) type name;
#include "core/util/tuning.def"
#undef TUNABLE
};

} // namespace ratchet
