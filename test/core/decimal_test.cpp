#include "core/model/decimal.hpp"

#include <doctest/doctest.h>

#include <stdexcept>

using namespace ratchet;

TEST_CASE("a decimal has one spelling") {
    const auto spelled = [](const char* text) { return Decimal::parse(text).to_string(); };
    CHECK_EQ(spelled("+002.500"), "2.5");
    CHECK_EQ(spelled("-.05"), "-0.05");
    CHECK_EQ(spelled("-0.0"), "0");
    CHECK_EQ(spelled("100."), "100");
    CHECK_EQ(spelled("1.25E+21"), "1250000000000000000000");
    CHECK_EQ(spelled("1200e-23"), "0.000000000000000000012");
    for (const char* const text :
         {"", "-", ".", "e3", "1e", "1e+", "1.2.3", "1,5", " 1", "--1", "inf", "1e999999999"}) {
        CHECK_THROWS_AS(Decimal::parse(text), std::invalid_argument);
    }
}

TEST_CASE("a decimal sheds every zero that it can, and no more") {
    for (std::uint32_t zeros = 0; zeros < 40; ++zeros) {
        for (std::uint32_t places = 0; places < 40; ++places) {
            const Decimal value(-7 * power_of_ten(zeros), places);
            REQUIRE(value.places() == (places > zeros ? places - zeros : 0));
            REQUIRE(value.units_at(places) == -7 * power_of_ten(zeros));
        }
    }
}

TEST_CASE("decimals compare by value") {
    CHECK(Decimal::parse("0.50") == Decimal(5, 1));
    CHECK(Decimal::parse("0.3") < Decimal::parse("0.30000000000000000000001"));
    CHECK(Decimal::parse("-0.25") > Decimal::parse("-1"));
    CHECK_FALSE(Decimal::parse("2") < Decimal::parse("1.99"));
}
