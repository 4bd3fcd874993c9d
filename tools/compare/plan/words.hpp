#pragma once

#include <string>
#include <string_view>
#include <vector>

namespace ratchet::cli::comparing {

/// Splits at blanks, obeying quotes and backslashes as a shell does, but expands nothing.
/// Throws std::runtime_error if a quote is left open.
[[nodiscard]] std::vector<std::string> split_words(std::string_view text);

/// The text that split_words would turn into these words.
[[nodiscard]] std::string join_words(const std::vector<std::string>& words);

} // namespace ratchet::cli::comparing
