#pragma once

#include <string>
#include <string_view>
#include <vector>

namespace ratchet::cli::comparing {

struct Instance {
    std::string path;
    /// Empty if the file cannot be read.
    std::string fingerprint;
};

/// The named files, and the files below the named folders that have an instance's extension; each once.
/// Throws std::runtime_error for a path that does not exist or a folder without instances.
[[nodiscard]] std::vector<Instance> find_instances(const std::vector<std::string>& paths);

/// A file's size and CRC-32, which notice an edit; empty unless it is a regular file that can be read.
[[nodiscard]] std::string fingerprint_of(const std::string& path);

/// Any bytes as printable text. Different bytes give different text, so it can serve as a key.
[[nodiscard]] std::string stored_name(std::string_view bytes);

} // namespace ratchet::cli::comparing
