#include "core/proof/proof_text.hpp"

#include <charconv>

namespace ratchet {

namespace {
constexpr std::size_t longest_word = 20;
}

void ProofText::flush() {
    const std::size_t size = std::exchange(whole_lines_, 0);
    size_ = 0;
    sink_({buffer_.data(), size});
}

void ProofText::put(std::uint32_t number) {
    char* const start = room_for(longest_word);
    size_ += static_cast<std::size_t>(std::to_chars(start, start + longest_word, number).ptr - start);
}

void ProofText::put(const Integer& number) {
    if (number.bits() > 63) {
        put(number.to_string());
        return;
    }
    char* const start = room_for(longest_word);
    size_ += static_cast<std::size_t>(std::to_chars(start, start + longest_word, number.to_int64()).ptr - start);
}

} // namespace ratchet
