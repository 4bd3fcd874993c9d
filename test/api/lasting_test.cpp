#include "test/support/call_sequence.hpp"

using namespace ratchet;
using namespace ratchet::test;

TEST_CASE("nothing that holds for one call only leaks into a later one") {
    Random random(101);
    Tally tally;
    for (int round = 0; round < 600; ++round) {
        run_sequence(random, round, 1, tally);
    }
    tally.require(lasting_counters);
    CHECK(tally.of("given_up") * 100 < tally.of("finished"));
}
