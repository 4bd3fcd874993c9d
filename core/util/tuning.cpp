#include "core/util/tuning.hpp"

#include <fmt/format.h>

#include <cmath>
#include <stdexcept>
#include <type_traits>

namespace ratchet {
namespace {

template <class Number>
void set_tunable(Number& constant, std::string_view name, double value, double least, double most) {
    if (!(value >= least && value <= most) || (std::is_integral_v<Number> && value != std::floor(value))) {
        throw std::invalid_argument(fmt::format("{} takes {} from {} to {}", name,
                                                std::is_integral_v<Number> ? "a whole number" : "a number", least,
                                                most));
    }
    constant = static_cast<Number>(value);
}

std::string tunable_line(std::string_view name, double value, double least, double most, std::string_view meaning) {
    return fmt::format("{}={} ({} to {}): {}\n", name, value, least, most, meaning);
}

} // namespace

Tuning::Tuning() {
#define TUNABLE(type, name, usual, least, most, meaning) name = (usual);
#include "core/util/tuning.def"
#undef TUNABLE
}

void Tuning::set(std::string_view wanted, double value) {
#define TUNABLE(type, name, usual, least, most, meaning)                                                               \
    if (wanted == #name) {                                                                                             \
        return set_tunable(name, wanted, value, least, most);                                                          \
    }
#include "core/util/tuning.def"
#undef TUNABLE
    throw std::invalid_argument(fmt::format("there is no tuning constant {}", wanted));
}

std::string Tuning::describe() const {
    std::string text;
#define TUNABLE(type, name, usual, least, most, meaning)                                                               \
    text += tunable_line(#name, static_cast<double>(name), least, most, meaning);
#include "core/util/tuning.def"
#undef TUNABLE
    return text;
}

} // namespace ratchet
