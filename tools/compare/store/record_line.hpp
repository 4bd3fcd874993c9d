#pragma once

#include "tools/compare/store/record.hpp"

#include <stdexcept>
#include <string>
#include <string_view>

namespace ratchet::cli::comparing {

/// How every line opens, in every version.
inline constexpr std::string_view line_opening = "{\"version\":";

/// The line is not JSON at all, as when its writer was killed.
class BrokenLine : public std::runtime_error {
public:
    using std::runtime_error::runtime_error;
};

/// One JSON object and a newline.
[[nodiscard]] std::string to_line(const Record& record);
/// Ignores keys that it does not know. Throws BrokenLine, or std::runtime_error for a newer version or a bad value.
[[nodiscard]] Record from_line(std::string_view line);

} // namespace ratchet::cli::comparing
