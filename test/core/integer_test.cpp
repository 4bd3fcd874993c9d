#include "test/support/brute_force.hpp"
#include "test/support/random_instances.hpp"

#include <stdexcept>

using namespace ratchet;

TEST_CASE("Integer agrees with 128-bit arithmetic around the edge of its word") {
    std::vector<Int128> values{0, 1, -1, 7, -7};
    for (const unsigned bits : {31U, 61U, 62U, 63U}) {
        for (const int step : {-1, 0, 1}) {
            values.push_back((Int128{1} << bits) + step);
            values.push_back(-values.back());
        }
    }
    for (const Int128 a : values) {
        for (const Int128 b : values) {
            CHECK(Integer(a) + Integer(b) == Integer(a + b));
            CHECK(Integer(a) - Integer(b) == Integer(a - b));
            CHECK(bool((Integer(a) * Integer(b)).to_int128() == a * b));
            CHECK((Integer(a) < Integer(b)) == (a < b));
            CHECK((Integer(a) == Integer(b)) == (a == b));
            if (b != 0) {
                CHECK(Integer(a) / Integer(b) == Integer(a / b));
                CHECK(Integer(a) % Integer(b) == Integer(a % b));
            }
        }
    }
}

TEST_CASE("Integer reads and writes decimal text of any length") {
    const std::string two_to_128 = "340282366920938463463374607431768211456";
    const Integer two_to_64(Int128{1} << 64U);
    CHECK(Integer::parse(two_to_128) == two_to_64 * two_to_64);
    CHECK((-two_to_64 * two_to_64).to_string() == "-" + two_to_128);
    CHECK(Integer::parse(two_to_128).bits() == 129);
    CHECK(Integer::parse("+000000000000000000000000000010") == 10);
    CHECK(Integer(INT64_MIN).to_int64() == INT64_MIN);
    for (const char* text : {"", "-", "1.5", "0x10", "1 "}) {
        CHECK_THROWS_AS(Integer::parse(text), std::invalid_argument);
    }
}

TEST_CASE("gcd and division rounded up hold at every width") {
    Random random(1);
    for (const std::uint32_t bits : test::interesting_bits) {
        const Integer factor = test::random_magnitude(random, bits);
        const Integer other = test::random_magnitude(random, bits);
        CHECK(gcd(-factor * other, factor * (other + 1)) == factor);
        CHECK(divide_up(factor * other, factor) == other);
        CHECK(divide_up(factor * other + 1, factor) == other + 1);
        CHECK(divide_up(-factor * other, factor) == -other);
    }
}
