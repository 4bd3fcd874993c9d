#pragma once

#include <string>
#include <string_view>
#include <utility>

namespace ratchet::cli::comparing {

/// Owns a file descriptor; -1 is none.
class Descriptor {
public:
    explicit Descriptor(int number = -1) : number_(number) {}
    Descriptor(Descriptor&& other) noexcept : number_(std::exchange(other.number_, -1)) {}
    Descriptor& operator=(Descriptor&& other) noexcept {
        std::swap(number_, other.number_);
        return *this;
    }
    ~Descriptor() { close(); }

    [[nodiscard]] int number() const { return number_; }
    void close();

private:
    int number_;
};

/// Neither end survives an exec, and reading never blocks.
struct Pipe {
    Pipe();

    Descriptor reader;
    Descriptor writer;
};

/// Throws std::system_error for errno.
[[noreturn]] void fail_to(const std::string& action);

/// A name for a file: all but letters, digits, `.` and `-` become `_`.
[[nodiscard]] std::string plain_name(std::string_view text);

/// `flags` are open(2)'s.
[[nodiscard]] Descriptor open_descriptor(const std::string& path, int flags);
/// Whatever can be read at once, up to a block, and valid until the next call. Closes `source` at its end.
[[nodiscard]] std::string_view read_block(Descriptor& source);
void write_all(const Descriptor& target, std::string_view text, const std::string& name);

} // namespace ratchet::cli::comparing
