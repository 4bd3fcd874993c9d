#pragma once

#include "parsers/text/byte_source.hpp"

#include <memory>

namespace ratchet {

// Each reads every member of `archive`, which must outlive it.

[[nodiscard]] std::unique_ptr<ByteSource> open_gzip(PeekableSource& archive);
[[nodiscard]] std::unique_ptr<ByteSource> open_bzip2(PeekableSource& archive);
[[nodiscard]] std::unique_ptr<ByteSource> open_xz(PeekableSource& archive);
[[nodiscard]] std::unique_ptr<ByteSource> open_lzma(PeekableSource& archive);
[[nodiscard]] std::unique_ptr<ByteSource> open_zstd(PeekableSource& archive);

} // namespace ratchet
