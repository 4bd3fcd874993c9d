#pragma once

#include "api/include/ratchet/solver.hpp"
#include "core/model/decimal.hpp"

namespace ratchet {

[[nodiscard]] inline Decimal to_decimal(const Number& number) {
    return Decimal::parse(number.to_string());
}

[[nodiscard]] inline std::uint32_t places_of(const Number& number) {
    const std::size_t point = number.to_string().find('.');
    return point == std::string::npos ? 0 : static_cast<std::uint32_t>(number.to_string().size() - point - 1);
}

/// The number times ten to the power of `places`, which are no fewer than its own.
[[nodiscard]] inline Integer to_integer(const Number& number, std::uint32_t places = 0) {
    return places == 0 ? Integer::parse(number.to_string()) : to_decimal(number).units_at(places);
}

[[nodiscard]] inline Number to_number(const Decimal& value) {
    return value.places() == 0 && value.units().bits() < 64 ? Number(value.units().to_int64())
                                                            : Number(value.to_string());
}

} // namespace ratchet
