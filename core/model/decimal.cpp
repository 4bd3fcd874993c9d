#include "core/model/decimal.hpp"

#include <algorithm>
#include <bit>
#include <stdexcept>

namespace ratchet {

namespace {

std::string_view leading_digits(std::string_view text) {
    const auto end = std::find_if(text.begin(), text.end(), [](char c) { return c < '0' || c > '9'; });
    return {text.begin(), end};
}

std::size_t sign_size(std::string_view text) {
    return text.starts_with('-') || text.starts_with('+') ? 1 : 0;
}

} // namespace

Integer power_of_ten(std::uint32_t exponent) {
    if (exponent == 0) {
        return 1;
    }
    const Integer root = power_of_ten(exponent / 2);
    return root * root * (exponent % 2 == 0 ? 1 : 10);
}

Numeral::Numeral(std::string_view text) : whole(leading_digits(text)) {
    const bool has_point = text.substr(whole.size()).starts_with('.');
    if (has_point) {
        fraction = leading_digits(text.substr(whole.size() + 1));
    }
    if (whole.empty() && fraction.empty()) {
        return;
    }
    size = mantissa_size = whole.size() + (has_point ? 1 : 0) + fraction.size();
    if (size == text.size() || (text[size] != 'e' && text[size] != 'E')) {
        return;
    }
    const std::string_view power = text.substr(size + 1);
    const std::string_view digits = leading_digits(power.substr(sign_size(power)));
    for (const char digit : digits) {
        exponent = std::min<std::int64_t>(10 * exponent + (digit - '0'), INT32_MAX);
    }
    exponent *= power.starts_with('-') ? -1 : 1;
    size += digits.empty() ? 0 : 1 + sign_size(power) + digits.size();
}

std::size_t Numeral::plain_digits() const {
    return static_cast<std::size_t>(std::max<std::int64_t>(std::ssize(whole) + exponent, 0) +
                                    std::max<std::int64_t>(std::ssize(fraction) - exponent, 0));
}

Decimal::Decimal(Integer units, std::uint32_t places) : units_(std::move(units)), places_(places) {
    // In halving steps: one zero at a time would take a long number seconds.
    for (std::uint32_t step = std::bit_floor(places); step > 0 && units_ % 10 == 0; step /= 2) {
        if (const Integer power = power_of_ten(step); step <= places_ && units_ % power == 0) {
            units_ /= power;
            places_ -= step;
        }
    }
}

Decimal::Decimal(const Numeral& numeral) {
    const Integer digits = Integer::parse(std::string(numeral.whole).append(numeral.fraction));
    const std::int64_t places = std::ssize(numeral.fraction) - numeral.exponent;
    *this = places < 0 ? Decimal(digits * power_of_ten(static_cast<std::uint32_t>(-places)))
                       : Decimal(digits, static_cast<std::uint32_t>(places));
}

Decimal Decimal::parse(std::string_view text) {
    const Numeral numeral(text.substr(sign_size(text)));
    if (numeral.size == 0 || sign_size(text) + numeral.size != text.size()) {
        throw std::invalid_argument("not a number: " + std::string(text));
    }
    if (numeral.size == numeral.whole.size()) {
        return Integer::parse(text);
    }
    if (std::abs(numeral.exponent) > largest_exponent) {
        throw std::invalid_argument("the exponent is beyond " + std::to_string(largest_exponent) + ": " +
                                    std::string(text));
    }
    Decimal value(numeral);
    if (text.starts_with('-')) {
        value.negate();
    }
    return value;
}

std::string Decimal::to_string() const {
    if (places_ == 0) {
        return units_.to_string();
    }
    std::string text = abs(units_).to_string();
    if (text.size() <= places_) {
        text.insert(0, places_ + 1 - text.size(), '0');
    }
    text.insert(text.size() - places_, 1, '.');
    return units_ < 0 ? '-' + text : text;
}

} // namespace ratchet
