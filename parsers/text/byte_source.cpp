#include "parsers/text/byte_source.hpp"

#include "parsers/input_error.hpp"

#include <fcntl.h>
#include <poll.h>
#include <unistd.h>

#include <array>
#include <cerrno>
#include <system_error>

namespace ratchet {

namespace {

constexpr std::size_t peek_block_bytes = std::size_t{1} << 14U;
constexpr int heartbeat_milliseconds = 50;

std::string last_system_error() {
    return std::generic_category().message(errno);
}

class FileSource final : public ByteSource {
public:
    /// Without O_NONBLOCK, to open a named pipe would wait for its writer with no heartbeat.
    FileSource(const std::string& path, Heartbeat heartbeat)
        : heartbeat_(std::move(heartbeat)), owned_(path != "-"),
          descriptor_(owned_ ? ::open(path.c_str(), O_RDONLY | O_CLOEXEC | O_NONBLOCK) : STDIN_FILENO) {
        if (descriptor_ < 0) {
            throw InputError(path + ": cannot open the file: " + last_system_error());
        }
    }
    ~FileSource() override {
        if (owned_) {
            ::close(descriptor_);
        }
    }

    std::size_t read(std::span<char> block) override {
        while (true) {
            if (heartbeat_) {
                heartbeat_();
            }
            pollfd input{.fd = descriptor_, .events = POLLIN, .revents = 0};
            const int ready = ::poll(&input, 1, heartbeat_ ? heartbeat_milliseconds : -1);
            if (ready == 0 || (ready < 0 && errno == EINTR)) {
                continue;
            }
            const ssize_t count = ::read(descriptor_, block.data(), block.size());
            if (count >= 0) {
                return static_cast<std::size_t>(count);
            }
            if (errno == EISDIR) {
                throw SourceError("this is a folder, not a file");
            }
            if (errno != EINTR && errno != EAGAIN) {
                throw SourceError("cannot read the file: " + last_system_error());
            }
        }
    }

private:
    Heartbeat heartbeat_;
    bool owned_;
    int descriptor_;
};

class MemorySource final : public ByteSource {
public:
    explicit MemorySource(std::string_view bytes) : rest_(bytes) {}

    std::size_t read(std::span<char> block) override {
        const std::size_t count = rest_.copy(block.data(), block.size());
        rest_.remove_prefix(count);
        return count;
    }

private:
    std::string_view rest_;
};

} // namespace

std::string_view PeekableSource::peek(std::size_t count) {
    while (held_.size() - next_ < count && !ended_) {
        std::array<char, peek_block_bytes> block;
        const std::size_t size = source_->read(block);
        held_.erase(0, next_);
        held_.append(block.data(), size);
        next_ = 0;
        ended_ = size == 0;
    }
    return std::string_view(held_).substr(next_);
}

void PeekableSource::skip(std::size_t count) {
    next_ += count;
    bytes_taken_ += count;
}

std::size_t PeekableSource::read(std::span<char> block) {
    std::size_t count = held_.copy(block.data(), block.size(), next_);
    next_ += count;
    if (count == 0 && !ended_) {
        count = source_->read(block);
        ended_ = count == 0;
    }
    bytes_taken_ += count;
    return count;
}

std::unique_ptr<ByteSource> open_file(const std::string& path, const Heartbeat& heartbeat) {
    return std::make_unique<FileSource>(path, heartbeat);
}

std::string display_name(const std::string& path) {
    return path == "-" ? "<stdin>" : path;
}

std::unique_ptr<ByteSource> open_bytes(std::string_view bytes) {
    return std::make_unique<MemorySource>(bytes);
}

} // namespace ratchet
