// Boost's filters refuse padding and an empty extra field, and overlook a wrong length, so this calls the libraries.

#include "parsers/text/decompressors.hpp"

#define ZLIB_CONST
#include <bzlib.h>
#include <zlib.h>

#include <algorithm>
#include <climits>
#include <new>
#include <string>

namespace ratchet {

namespace {

enum class Decoded { part, member, damage };

/// Decodes one member.
class Inflater {
public:
    static constexpr const char* kind = "gzip";

    Inflater() {
        constexpr int gzip_only = 16;
        if (inflateInit2(&stream, gzip_only + MAX_WBITS) != Z_OK) {
            throw std::bad_alloc();
        }
    }
    Inflater(const Inflater&) = delete;
    Inflater& operator=(const Inflater&) = delete;
    ~Inflater() { inflateEnd(&stream); }

    Decoded decode(const char* input, char* output) {
        stream.next_in = reinterpret_cast<const Bytef*>(input);
        stream.next_out = reinterpret_cast<Bytef*>(output);
        const int result = inflate(&stream, Z_NO_FLUSH);
        if (result == Z_MEM_ERROR) {
            throw std::bad_alloc();
        }
        return result == Z_OK ? Decoded::part : (result == Z_STREAM_END ? Decoded::member : Decoded::damage);
    }

    z_stream stream{};
};

class Bunzipper {
public:
    static constexpr const char* kind = "bzip2";

    Bunzipper() {
        if (BZ2_bzDecompressInit(&stream, 0, 0) != BZ_OK) {
            throw std::bad_alloc();
        }
    }
    Bunzipper(const Bunzipper&) = delete;
    Bunzipper& operator=(const Bunzipper&) = delete;
    ~Bunzipper() { BZ2_bzDecompressEnd(&stream); }

    Decoded decode(const char* input, char* output) {
        stream.next_in = const_cast<char*>(input);
        stream.next_out = output;
        const int result = BZ2_bzDecompress(&stream);
        if (result == BZ_MEM_ERROR) {
            throw std::bad_alloc();
        }
        return result == BZ_OK ? Decoded::part : (result == BZ_STREAM_END ? Decoded::member : Decoded::damage);
    }

    bz_stream stream{};
};

template <class Decoder> class MemberSource final : public ByteSource {
public:
    explicit MemberSource(PeekableSource& archive) : archive_(archive) {}

    std::size_t read(std::span<char> block) override {
        const auto room = static_cast<unsigned>(std::min<std::size_t>(block.size(), UINT_MAX));
        std::size_t count = 0;
        while (count == 0 && (decoder_ || begin_member())) {
            const std::string_view input = archive_.peek(1);
            decoder_->stream.avail_in = static_cast<unsigned>(input.size());
            decoder_->stream.avail_out = room;
            const Decoded decoded = decoder_->decode(input.data(), block.data());
            archive_.skip(input.size() - decoder_->stream.avail_in);
            count = room - decoder_->stream.avail_out;
            if (decoded == Decoded::member) {
                decoder_.reset();
            } else if (decoded == Decoded::damage || (count == 0 && input.empty())) {
                refuse();
            }
        }
        return count;
    }

private:
    /// False at the end. Zeros may pad the archive, as on a tape or a block device. Anything else after the last
    /// member could be a lost part of the text.
    bool begin_member() {
        std::string_view rest = archive_.peek(1);
        if (!rest.empty() && rest.front() != '\0') {
            decoder_ = std::make_unique<Decoder>();
            return true;
        }
        for (; !rest.empty(); rest = archive_.peek(1)) {
            if (rest.find_first_not_of('\0') != std::string_view::npos) {
                refuse();
            }
            archive_.skip(rest.size());
        }
        return false;
    }

    [[noreturn]] static void refuse() {
        throw SourceError(std::string("the ") + Decoder::kind + " archive is truncated or corrupt");
    }

    PeekableSource& archive_;
    std::unique_ptr<Decoder> decoder_;
};

} // namespace

std::unique_ptr<ByteSource> open_gzip(PeekableSource& archive) {
    return std::make_unique<MemberSource<Inflater>>(archive);
}

std::unique_ptr<ByteSource> open_bzip2(PeekableSource& archive) {
    return std::make_unique<MemberSource<Bunzipper>>(archive);
}

} // namespace ratchet
