#include "tools/compare/report/markup.hpp"

#include <fmt/core.h>

#include <array>

namespace ratchet::cli::comparing {

std::string escaped(std::string_view text) {
    std::string result;
    for (const char c : text) {
        if (c == '<' || c == '>' || c == '&' || c == '"' || c == '\'') {
            result += fmt::format("&#{};", static_cast<int>(c));
        } else {
            result += c;
        }
        // U+FFFE and U+FFFF are valid UTF-8, but XML forbids them.
        if (result.ends_with("\xEF\xBF\xBE") || result.ends_with("\xEF\xBF\xBF")) {
            result.back() = '\xBD';
        }
    }
    return result;
}

std::string_view colour_of(std::size_t solver) {
    // Okabe and Ito's colours, which stay distinct under colour blindness.
    constexpr auto colours =
        std::to_array<std::string_view>({"#0072b2", "#d55e00", "#009e73", "#cc79a7", "#e69f00", "#56b4e9", "#333333"});
    return colours[solver % colours.size()];
}

} // namespace ratchet::cli::comparing
