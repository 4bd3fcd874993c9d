#pragma once

#include "core/model/integer.hpp"

#include <cstring>
#include <functional>
#include <string_view>
#include <vector>

namespace ratchet {

/// A proof's text on its way out. Only whole lines are sent, so a step that an exception cuts short
/// leaves no trace.
class ProofText {
public:
    /// Takes a block of lines; reports a failure by throwing.
    using Sink = std::function<void(std::string_view)>;

    explicit ProofText(Sink sink) : sink_(std::move(sink)) {}

    void begin_line() { size_ = whole_lines_; }
    void end_line() {
        put("\n");
        whole_lines_ = size_;
        if (size_ >= block_bytes) {
            flush();
        }
    }
    void flush();

    void put(std::string_view text) {
        std::memcpy(room_for(text.size()), text.data(), text.size());
        size_ += text.size();
    }
    void put(std::uint32_t number);
    void put(const Integer& number);

private:
    static constexpr std::size_t block_bytes = std::size_t{1} << 18U;

    char* room_for(std::size_t bytes) {
        if (buffer_.size() - size_ <= bytes) {
            buffer_.resize(2 * (size_ + bytes) + 1);
        }
        return buffer_.data() + size_;
    }

    Sink sink_;
    std::vector<char> buffer_;
    std::size_t size_ = 0;
    std::size_t whole_lines_ = 0;
};

} // namespace ratchet
