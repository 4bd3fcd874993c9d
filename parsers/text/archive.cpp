#include "parsers/text/archive.hpp"

#include "parsers/limits.hpp"
#include "parsers/text/decompressors.hpp"

#include <fmt/core.h>

namespace ratchet {

namespace {

using namespace std::string_view_literals;
using OpenDecompressor = std::unique_ptr<ByteSource> (*)(PeekableSource&);

constexpr std::size_t lzma_header_bytes = 13;

bool is_bzip2(std::string_view head) {
    // "BZh9" alone could be a variable's name, so the mark of the first block, or of the end, must follow.
    return head.starts_with("BZh") && head.size() > 4 &&
           (head.substr(4).starts_with("1AY&") || head.substr(4).starts_with("\x17\x72"));
}

bool is_lzma(std::string_view head) {
    // The format has no mark: go by the default properties, or by the size field of a stream.
    return head.starts_with("\x5D\x00"sv) || (head.size() >= lzma_header_bytes && head[1] == '\0' &&
                                              head.substr(5, 8) == "\xFF\xFF\xFF\xFF\xFF\xFF\xFF\xFF");
}

bool is_zstd(std::string_view head) {
    const bool skippable_frame = head.size() >= 4 && (head[0] & 0xF0) == 0x50 && head.substr(1, 3) == "\x2A\x4D\x18";
    return skippable_frame || head.starts_with("\x28\xB5\x2F\xFD");
}

OpenDecompressor decompressor_for(std::string_view head) {
    if (head.starts_with("\x1F\x8B")) {
        return open_gzip;
    }
    if (head.starts_with("\xFD\x37zXZ")) {
        return open_xz;
    }
    if (is_bzip2(head)) {
        return open_bzip2;
    }
    if (is_zstd(head)) {
        return open_zstd;
    }
    return is_lzma(head) ? open_lzma : nullptr;
}

/// Stops a small archive from keeping the reader busy for hours.
class BoundedArchive final : public ByteSource {
public:
    BoundedArchive(std::unique_ptr<PeekableSource> archive, OpenDecompressor open)
        : archive_(std::move(archive)), content_(open(*archive_)) {}

    std::size_t read(std::span<char> block) override {
        const std::size_t count = content_->read(block);
        expanded_bytes_ += count;
        if (expanded_bytes_ > limits::free_expansion_bytes &&
            expanded_bytes_ / limits::expansion_factor > archive_->bytes_taken()) {
            throw SourceError(fmt::format("the archive expands to more than {} times its size, which is the limit; "
                                          "if that is intended, decompress it first",
                                          limits::expansion_factor));
        }
        return count;
    }

private:
    std::unique_ptr<PeekableSource> archive_;
    std::unique_ptr<ByteSource> content_;
    std::uint64_t expanded_bytes_ = 0;
};

} // namespace

std::unique_ptr<ByteSource> decompressed(std::unique_ptr<ByteSource> source) {
    auto bytes = std::make_unique<PeekableSource>(std::move(source));
    const std::string_view head = bytes->peek(lzma_header_bytes);
    if (head.starts_with("PK\x03\x04")) {
        throw SourceError("this is a zip archive; extract the instance from it first");
    }
    if (const OpenDecompressor open = decompressor_for(head)) {
        return std::make_unique<BoundedArchive>(std::move(bytes), open);
    }
    return bytes;
}

} // namespace ratchet
