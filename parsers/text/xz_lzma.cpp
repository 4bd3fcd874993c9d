// Boost's filter neither reads the older lzma format nor bounds its memory, so this calls liblzma.

#include "parsers/limits.hpp"
#include "parsers/text/decompressors.hpp"

#include <fmt/core.h>
#include <lzma.h>

#include <new>

namespace ratchet {

namespace {

constexpr std::uint64_t window_bytes = std::uint64_t{1} << limits::archive_window_bits;
constexpr std::uint64_t decoder_bytes = window_bytes + (std::uint64_t{1} << 20U);

class LzmaSource final : public ByteSource {
public:
    LzmaSource(PeekableSource& archive, bool xz) : archive_(archive), xz_(xz) {}
    ~LzmaSource() override { lzma_end(&stream_); }

    std::size_t read(std::span<char> block) override {
        stream_.next_out = reinterpret_cast<std::uint8_t*>(block.data());
        stream_.avail_out = block.size();
        while (stream_.avail_out == block.size()) {
            const std::string_view input = archive_.peek(1);
            if (!in_member_) {
                if (input.empty()) {
                    break;
                }
                check(xz_ ? lzma_stream_decoder(&stream_, decoder_bytes, LZMA_CONCATENATED)
                          : lzma_alone_decoder(&stream_, decoder_bytes));
            }
            stream_.next_in = reinterpret_cast<const std::uint8_t*>(input.data());
            stream_.avail_in = input.size();
            const lzma_ret result = lzma_code(&stream_, input.empty() ? LZMA_FINISH : LZMA_RUN);
            check(result);
            archive_.skip(input.size() - stream_.avail_in);
            in_member_ = result != LZMA_STREAM_END;
        }
        return block.size() - stream_.avail_out;
    }

private:
    void check(lzma_ret result) const {
        const char* kind = xz_ ? "xz" : "lzma";
        switch (result) {
        case LZMA_OK:
        case LZMA_STREAM_END:
            return;
        case LZMA_MEM_ERROR:
            throw std::bad_alloc();
        case LZMA_MEMLIMIT_ERROR:
            throw SourceError(
                fmt::format("the {} archive asks for a window above the limit of {} MiB", kind, window_bytes >> 20U));
        default:
            throw SourceError(fmt::format("the {} archive is truncated or corrupt", kind));
        }
    }

    PeekableSource& archive_;
    bool xz_;
    bool in_member_ = false;
    lzma_stream stream_{};
};

} // namespace

std::unique_ptr<ByteSource> open_xz(PeekableSource& archive) {
    return std::make_unique<LzmaSource>(archive, true);
}

std::unique_ptr<ByteSource> open_lzma(PeekableSource& archive) {
    return std::make_unique<LzmaSource>(archive, false);
}

} // namespace ratchet
