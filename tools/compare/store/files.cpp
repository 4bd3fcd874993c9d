#include "tools/compare/store/files.hpp"

#include "parsers/output/escape.hpp"
#include "parsers/output/output.hpp"
#include "parsers/text/characters.hpp"

#include <fcntl.h>
#include <unistd.h>

#include <array>
#include <cerrno>
#include <system_error>

namespace ratchet::cli::comparing {

void Descriptor::close() {
    if (number_ >= 0) {
        ::close(std::exchange(number_, -1));
    }
}

Pipe::Pipe() {
    std::array<int, 2> ends{};
    if (pipe(ends.data()) != 0) {
        fail_to("make a pipe");
    }
    reader = Descriptor(ends[0]);
    writer = Descriptor(ends[1]);
    fcntl(ends[0], F_SETFD, FD_CLOEXEC);
    fcntl(ends[1], F_SETFD, FD_CLOEXEC);
    fcntl(ends[0], F_SETFL, O_NONBLOCK);
}

void fail_to(const std::string& action) {
    const int error = errno;
    throw std::system_error(error, std::generic_category(), "cannot " + printable(action));
}

std::string plain_name(std::string_view text) {
    std::string name;
    for (const char c : text) {
        name += is_letter(c) || is_digit(c) || c == '.' || c == '-' ? c : '_';
    }
    return name;
}

Descriptor open_descriptor(const std::string& path, int flags) {
    Descriptor file(open(path.c_str(), flags | O_CLOEXEC, 0666));
    if (file.number() < 0) {
        fail_to("open " + path);
    }
    return file;
}

std::string_view read_block(Descriptor& source) {
    static std::array<char, std::size_t{1} << 16U> block;
    if (source.number() < 0) {
        return {};
    }
    const ssize_t count = read(source.number(), block.data(), block.size());
    if (count > 0) {
        return {block.data(), static_cast<std::size_t>(count)};
    }
    if (count == 0 || (errno != EAGAIN && errno != EINTR)) {
        source.close();
    }
    return {};
}

void write_all(const Descriptor& target, std::string_view text, const std::string& name) {
    Output output(target.number(), printable(name));
    output.write(text);
    output.flush();
}

} // namespace ratchet::cli::comparing
