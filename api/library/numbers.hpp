#pragma once

#include "api/include/ratchet/solver.hpp"
#include "core/model/integer.hpp"

namespace ratchet {

[[nodiscard]] inline Integer to_integer(const Number& number) {
    return Integer::parse(number.to_string());
}

[[nodiscard]] inline Number to_number(const Integer& integer) {
    return integer.bits() < 64 ? Number(integer.to_int64()) : Number(integer.to_string());
}

} // namespace ratchet
