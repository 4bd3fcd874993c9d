#pragma once

#include <cstddef>
#include <string>
#include <string_view>

namespace ratchet::cli::comparing {

/// Printable text made inert in HTML and XML, between tags or inside a quoted attribute.
[[nodiscard]] std::string escaped(std::string_view text);

/// A solver's colour, the same throughout the page.
[[nodiscard]] std::string_view colour_of(std::size_t solver);

} // namespace ratchet::cli::comparing
