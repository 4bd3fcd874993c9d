#include "parsers/checker_dialect.hpp"

#include <doctest/doctest.h>

#include <string>

using namespace ratchet;

TEST_CASE("the lines that a proof checker reads are told from those that it does not") {
    for (const std::string line : {"", "* note", "min: ;", "max: +1 x1 -2 ~gold;\r", "1 x1 2 x2<=-3 ;", ">= 0;",
                                   "@a +1 x{1} >= 1;", "min: 1 x1 +5 ;"}) {
        INFO(line);
        CHECK(is_in_checker_dialect(line, Format::opb));
    }
    for (const std::string line :
         {"+1*x1 >= 1;", "+x1 >= 1;", "+1 x >= 1;", "+1 x1 x2 >= 1;", "+1 x1 > 0;", "+1 x1 >= 1", "-1 x14-1 x15 >= 0;",
          "@a +1 x1 = 1;", "1e1 >= 1;", "0.5 x1 >= 1;", "+1 x1 +1 >= 1;", "x1 ==> >= 1;", "C0: +1 x1 >= 1;",
          "+1 x1 >= 1; +1 x2 >= 1;", "* caf\xe9"}) {
        INFO(line);
        CHECK_FALSE(is_in_checker_dialect(line, Format::opb));
    }
    CHECK(is_in_checker_dialect("h 1 -2 0", Format::wcnf));
    CHECK(is_in_checker_dialect("p cnf 2 1", Format::cnf));
    CHECK_FALSE(is_in_checker_dialect("p wcnf 2 1 5", Format::wcnf));
    CHECK_FALSE(is_in_checker_dialect("p cnf 2 1", Format::wcnf));
    CHECK_FALSE(is_in_checker_dialect("%", Format::cnf));
}
