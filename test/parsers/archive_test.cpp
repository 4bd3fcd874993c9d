#include "parsers/text/archive.hpp"
#include "test/parsers/reading.hpp"

#define ZLIB_CONST
#include <bzlib.h>
#include <doctest/doctest.h>
#include <fmt/core.h>
#include <lzma.h>
#include <zlib.h>
#include <zstd.h>

#include <array>
#include <random>

namespace ratchet::parser_tests {

namespace {

std::string pack_gzip_with(std::string_view text, gz_header header) {
    z_stream stream{};
    REQUIRE_EQ(deflateInit2(&stream, 1, Z_DEFLATED, 16 + MAX_WBITS, 8, Z_DEFAULT_STRATEGY), Z_OK);
    deflateSetHeader(&stream, &header);
    std::string bytes(deflateBound(&stream, text.size()) + 100, '\0');
    stream.next_in = reinterpret_cast<const Bytef*>(text.data());
    stream.avail_in = static_cast<unsigned>(text.size());
    stream.next_out = reinterpret_cast<Bytef*>(bytes.data());
    stream.avail_out = static_cast<unsigned>(bytes.size());
    REQUIRE_EQ(deflate(&stream, Z_FINISH), Z_STREAM_END);
    bytes.resize(stream.total_out);
    deflateEnd(&stream);
    return bytes;
}

std::string pack_gzip(std::string_view text) {
    return pack_gzip_with(text, {});
}

std::string pack_bzip2(std::string_view text) {
    std::string input(text);
    std::string bytes(2 * text.size() + 600, '\0');
    auto size = static_cast<unsigned>(bytes.size());
    REQUIRE_EQ(BZ2_bzBuffToBuffCompress(bytes.data(), &size, input.data(), static_cast<unsigned>(text.size()), 1, 0, 0),
               BZ_OK);
    return bytes.substr(0, size);
}

template <bool Xz> std::string pack_with_liblzma(std::string_view text) {
    lzma_stream stream{};
    lzma_options_lzma options{};
    lzma_lzma_preset(&options, 0);
    REQUIRE_EQ(Xz ? lzma_easy_encoder(&stream, 0, LZMA_CHECK_CRC64) : lzma_alone_encoder(&stream, &options), LZMA_OK);
    std::string bytes(lzma_stream_buffer_bound(text.size()), '\0');
    stream.next_in = reinterpret_cast<const std::uint8_t*>(text.data());
    stream.avail_in = text.size();
    stream.next_out = reinterpret_cast<std::uint8_t*>(bytes.data());
    stream.avail_out = bytes.size();
    REQUIRE_EQ(lzma_code(&stream, LZMA_FINISH), LZMA_STREAM_END);
    bytes.resize(stream.total_out);
    lzma_end(&stream);
    return bytes;
}

std::string pack_zstd(std::string_view text) {
    const std::unique_ptr<ZSTD_CCtx, decltype(&ZSTD_freeCCtx)> context(ZSTD_createCCtx(), ZSTD_freeCCtx);
    ZSTD_CCtx_setParameter(context.get(), ZSTD_c_checksumFlag, 1);
    std::string bytes(ZSTD_compressBound(text.size()), '\0');
    bytes.resize(ZSTD_compress2(context.get(), bytes.data(), bytes.size(), text.data(), text.size()));
    return bytes;
}

struct Packer {
    std::string kind;
    std::string (*pack)(std::string_view);

    [[nodiscard]] bool refuses(std::string_view bytes) const {
        return outcome(bytes).ends_with(fmt::format(": the {} archive is truncated or corrupt", kind));
    }
};

std::array<Packer, 5> packers() {
    return {{
        {"gzip", pack_gzip},
        {"bzip2", pack_bzip2},
        {"xz", pack_with_liblzma<true>},
        {"lzma", pack_with_liblzma<false>},
        {"zstd", pack_zstd},
    }};
}

std::string unpack(std::string_view bytes, std::size_t block_bytes) {
    const std::unique_ptr<ByteSource> source = decompressed(open_bytes(bytes));
    std::string block(block_bytes, '\0');
    std::string text;
    while (const std::size_t count = source->read(block)) {
        text.append(block, 0, count);
    }
    return text;
}

} // namespace

TEST_CASE("Archives: each kind is told by content, and its members are one text") {
    for (const Packer& packer : packers()) {
        CAPTURE(packer.kind);
        CHECK_EQ(outcome(packer.pack("h 1 -2 0\n")), "wcnf | 1 -2");
        CHECK_EQ(outcome(packer.pack("")), "wcnf");
        CHECK_EQ(outcome(packer.pack("h 1") + packer.pack("") + packer.pack("2 0\n3 -1 0")), "wcnf | 12 | [3] -1");
        CHECK_EQ(outcome(packer.pack(widen("\uFEFFx ≥ 1;", 2, false))), "opb | 1 x >= 1");
    }
    CHECK_EQ(outcome("BZh9 >= 1;", "in.bz2"), "opb | 1 BZh9 >= 1");
}

TEST_CASE("Archives: long members come out whole in blocks of any size") {
    std::mt19937 random(1);
    std::string text;
    while (text.size() < 100'000) {
        text += fmt::format("{} ", random());
    }
    for (const Packer& packer : packers()) {
        CAPTURE(packer.kind);
        const std::string bytes = packer.pack(text) + packer.pack(text);
        for (const std::size_t block_bytes : {std::size_t{7}, text.size(), 3 * text.size()}) {
            CHECK(unpack(bytes, block_bytes) == text + text);
        }
    }
}

TEST_CASE("Archives: one cut anywhere is refused") {
    constexpr std::size_t longest_mark = 8;
    for (const Packer& packer : packers()) {
        CAPTURE(packer.kind);
        const std::string member = packer.pack("h 1 -2 0\nh 2 0\n");
        const std::string bytes = member + member;
        for (std::size_t size = longest_mark; size < bytes.size(); ++size) {
            CAPTURE(size);
            CHECK_EQ(packer.refuses(bytes.substr(0, size)), size != member.size());
        }
    }
    const std::string bytes = pack_with_liblzma<true>("h 1 0\nh 2 0\nh 3 0\nh 4");
    CHECK_EQ(outcome(bytes.substr(0, bytes.size() - 1)), "in:4:4: the xz archive is truncated or corrupt");
}

TEST_CASE("Archives: damage and trailing bytes are refused") {
    for (const Packer& packer : packers()) {
        CAPTURE(packer.kind);
        std::string bytes = packer.pack("h 1 -2 0\nh 2 0\n3 -1 0\n");
        CHECK(packer.refuses(bytes + "h 3 0\n"));
        bytes[bytes.size() / 2] ^= 0x55;
        CHECK(packer.refuses(bytes));
    }
}

TEST_CASE("Archives: zeros may pad gzip and bzip2, if nothing follows them") {
    for (const Packer& packer : {packers()[0], packers()[1]}) {
        CAPTURE(packer.kind);
        const std::string member = packer.pack("h 1 0\n");
        for (const std::size_t zeros : {1U, 2U, 511U, 100'000U}) {
            const std::string padded = member + std::string(zeros, '\0');
            CHECK_EQ(outcome(member + padded), "wcnf | 1 | 1");
            CHECK(packer.refuses(padded + "x"));
            CHECK(packer.refuses(padded + member));
        }
    }
}

TEST_CASE("Archives: every field of a gzip header is passed, and every field of its trailer checked") {
    std::array<Bytef, 5> word{'A', 'B', 0, 0, 0};
    for (const unsigned extra_bytes : {0U, 4U}) {
        gz_header header{};
        header.extra = header.name = header.comment = word.data();
        header.extra_len = extra_bytes;
        header.hcrc = 1;
        std::string bytes = pack_gzip_with("h 1 0\n", header);
        CHECK_EQ(outcome(bytes), "wcnf | 1");
        bytes[4] ^= 1;
        CHECK(packers()[0].refuses(bytes));
    }
    const std::string member = pack_gzip("h 1 0\n");
    for (std::size_t place = member.size() - 8; place < member.size(); ++place) {
        std::string damaged = member;
        damaged[place] ^= 1;
        CHECK(packers()[0].refuses(damaged));
        CHECK(packers()[0].refuses(damaged + member));
    }
}

TEST_CASE("Archives: one that expands without end is refused") {
    const std::string member = pack_zstd(std::string(std::size_t{1} << 20U, ' '));
    std::string bytes;
    for (int i = 0; i < 1000; ++i) {
        bytes += member;
    }
    CHECK_THROWS_WITH_AS(unpack(bytes, std::size_t{1} << 20U),
                         "the archive expands to more than 1000 times its size, which is the limit; "
                         "if that is intended, decompress it first",
                         SourceError);
}

TEST_CASE("Archives: a header cannot ask for any amount of memory") {
    std::string lzma = pack_with_liblzma<false>("h 1 0");
    lzma.replace(1, 4, std::string_view("\0\0\0\x40", 4));
    CHECK_EQ(outcome(lzma), "in:1:1: the lzma archive asks for a window above the limit of 512 MiB");
    CHECK_EQ(outcome(std::string_view("\x28\xB5\x2F\xFD\0\xA0\0\0\0", 9)),
             "in:1:1: the zstd archive asks for a window above the limit of 512 MiB");
}

} // namespace ratchet::parser_tests
