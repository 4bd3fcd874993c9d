// libFuzzer's entry. tools/fuzz builds it, and names the target in RATCHET_FUZZ.

#include "test/fuzz/targets.hpp"

#include <cstdint>
#include <cstdlib>
#include <stdexcept>

namespace {

const ratchet::test::FuzzTarget& chosen_target() {
    const char* const name = std::getenv("RATCHET_FUZZ");
    for (const ratchet::test::FuzzTarget& target : ratchet::test::fuzz_targets()) {
        if (name != nullptr && target.name == name) {
            return target;
        }
    }
    throw std::invalid_argument("RATCHET_FUZZ names no target");
}

} // namespace

// NOLINTNEXTLINE(readability-identifier-naming)
extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* bytes, std::size_t size) {
    static const ratchet::test::FuzzTarget& target = chosen_target();
    target.accepts({reinterpret_cast<const char*>(bytes), size});
    return 0;
}
