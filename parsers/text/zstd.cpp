// Boost's filter takes a truncated frame for a whole one, so this calls libzstd.

#include "parsers/limits.hpp"
#include "parsers/text/decompressors.hpp"

#include <fmt/core.h>
#include <zstd.h>
#include <zstd_errors.h>

#include <new>

namespace ratchet {

namespace {

[[noreturn]] void refuse(ZSTD_ErrorCode error) {
    if (error == ZSTD_error_memory_allocation) {
        throw std::bad_alloc();
    }
    if (error == ZSTD_error_frameParameter_windowTooLarge) {
        throw SourceError(fmt::format("the zstd archive asks for a window above the limit of {} MiB",
                                      1U << (limits::archive_window_bits - 20U)));
    }
    throw SourceError("the zstd archive is truncated or corrupt");
}

class ZstdSource final : public ByteSource {
public:
    explicit ZstdSource(PeekableSource& archive) : archive_(archive), context_(ZSTD_createDCtx()) {
        if (context_ == nullptr) {
            throw std::bad_alloc();
        }
        ZSTD_DCtx_setParameter(context_, ZSTD_d_windowLogMax, limits::archive_window_bits);
    }
    ~ZstdSource() override { ZSTD_freeDCtx(context_); }

    std::size_t read(std::span<char> block) override {
        ZSTD_outBuffer output{block.data(), block.size(), 0};
        while (output.pos == 0) {
            const std::string_view bytes = archive_.peek(1);
            if (bytes.empty() && !in_frame_) {
                break;
            }
            ZSTD_inBuffer input{bytes.data(), bytes.size(), 0};
            const std::size_t result = ZSTD_decompressStream(context_, &output, &input);
            if (ZSTD_isError(result) != 0) {
                refuse(ZSTD_getErrorCode(result));
            }
            archive_.skip(input.pos);
            in_frame_ = result != 0;
            if (in_frame_ && bytes.empty() && output.pos == 0) {
                refuse(ZSTD_error_srcSize_wrong);
            }
        }
        return output.pos;
    }

private:
    PeekableSource& archive_;
    ZSTD_DCtx* context_;
    bool in_frame_ = false;
};

} // namespace

std::unique_ptr<ByteSource> open_zstd(PeekableSource& archive) {
    return std::make_unique<ZstdSource>(archive);
}

} // namespace ratchet
