#pragma once

#include "core/model/problem.hpp"
#include "parsers/input_error.hpp"

#include <optional>
#include <string>
#include <string_view>
#include <vector>

namespace ratchet {

struct ReadResult {
    Problem problem;
    /// What the user should know about how the file was read; one line each.
    std::vector<std::string> notes;
};

// Both read OPB, WBO, WCNF and CNF, compressed or not, as docs/formats.md describes, and throw
// InputError on anything else. Without `format` the content decides, and the name's extension
// where the content cannot. A problem too large for the memory throws std::bad_alloc.

/// `-` is standard input.
[[nodiscard]] ReadResult read_problem_file(const std::string& path, std::optional<Format> format);
[[nodiscard]] ReadResult read_problem(std::string_view bytes, std::string_view name, std::optional<Format> format);

} // namespace ratchet
