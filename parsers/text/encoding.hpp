#pragma once

#include "parsers/text/byte_source.hpp"

#include <memory>

namespace ratchet {

/// The text without its byte-order mark, and in UTF-8 if it was in UTF-16 or UTF-32.
/// Other bytes pass unchanged, since comments may be in any code page.
[[nodiscard]] std::unique_ptr<ByteSource> as_utf8(std::unique_ptr<ByteSource> source);

} // namespace ratchet
