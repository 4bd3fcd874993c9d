#pragma once

#include "parsers/text/byte_source.hpp"

#include <memory>

namespace ratchet {

/// The content of a gzip, bzip2, xz, lzma or zstd archive, told by its first bytes; anything else as it is.
/// Concatenated members are one text. Reading throws SourceError if the archive is truncated or corrupt,
/// or expands past the limit.
[[nodiscard]] std::unique_ptr<ByteSource> decompressed(std::unique_ptr<ByteSource> source);

} // namespace ratchet
