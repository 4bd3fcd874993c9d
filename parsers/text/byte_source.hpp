#pragma once

#include <cstddef>
#include <cstdint>
#include <functional>
#include <memory>
#include <span>
#include <stdexcept>
#include <string>
#include <string_view>

namespace ratchet {

/// Why a source cannot go on. The scanner, which knows the position, turns it into an InputError.
class SourceError : public std::runtime_error {
public:
    using std::runtime_error::runtime_error;
};

/// A stream of bytes: a file, or a decoder on top of another source.
class ByteSource {
public:
    ByteSource() = default;
    ByteSource(const ByteSource&) = delete;
    ByteSource& operator=(const ByteSource&) = delete;
    virtual ~ByteSource() = default;

    /// Fills the start of `block`, which is not empty, and returns how much. Returns 0 only at the end.
    virtual std::size_t read(std::span<char> block) = 0;
};

/// A source whose next bytes can be seen before they are taken.
class PeekableSource final : public ByteSource {
public:
    explicit PeekableSource(std::unique_ptr<ByteSource> source) : source_(std::move(source)) {}

    /// The next bytes: `count` or more, unless the source ends first. Valid until the next peek.
    std::string_view peek(std::size_t count);
    /// Drops bytes that peek() has shown.
    void skip(std::size_t count);
    std::size_t read(std::span<char> block) override;

    [[nodiscard]] std::uint64_t bytes_taken() const { return bytes_taken_; }

private:
    std::unique_ptr<ByteSource> source_;
    std::string held_;
    std::size_t next_ = 0;
    std::uint64_t bytes_taken_ = 0;
    bool ended_ = false;
};

/// Called before each block of a file, and many times a second while none comes. It may throw, to end the reading.
using Heartbeat = std::function<void()>;

/// `-` is standard input. Throws InputError if the file cannot be opened.
[[nodiscard]] std::unique_ptr<ByteSource> open_file(const std::string& path, const Heartbeat& heartbeat = {});
/// What messages call the file at `path`.
[[nodiscard]] std::string display_name(const std::string& path);
/// `bytes` must outlive the source.
[[nodiscard]] std::unique_ptr<ByteSource> open_bytes(std::string_view bytes);

} // namespace ratchet
