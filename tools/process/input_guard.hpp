#pragma once

#include <sys/stat.h>

#include <optional>
#include <string>

namespace ratchet::cli {

/// Absent unless it is a regular file. `-` is standard input.
[[nodiscard]] std::optional<struct stat> status_of_input(const std::string& path);

/// Throws UsageError if the option's file is the input, under any name.
void refuse_to_overwrite_input(const std::string& option, const std::string& path, const std::string& input_path);

} // namespace ratchet::cli
