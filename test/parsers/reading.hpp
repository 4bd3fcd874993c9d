#pragma once

#include "parsers/read.hpp"

#include <optional>
#include <string>
#include <string_view>

namespace ratchet::parser_tests {

/// A problem in one canonical spelling: its format, then its statements, each after ` | `.
std::string describe(const Problem& problem);

/// The description of what `bytes` hold, or the message that refuses them.
std::string outcome(std::string_view bytes, std::string_view name = "in", std::optional<Format> format = {});

/// The notes on `bytes`, each followed by a newline.
std::string notes_on(std::string_view bytes, std::string_view name = "in");

/// UTF-8 `text` in UTF-16 or UTF-32.
std::string widen(std::string_view text, std::size_t unit_bytes, bool big_endian);

} // namespace ratchet::parser_tests
