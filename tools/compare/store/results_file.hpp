#pragma once

#include "tools/compare/store/files.hpp"
#include "tools/compare/store/record.hpp"

#include <cstddef>
#include <span>
#include <string>
#include <string_view>
#include <vector>

namespace ratchet::cli::comparing {

struct StoredResults {
    std::vector<Record> records;
    /// The length of the text without a last line that a kill has torn.
    std::size_t intact_bytes = 0;
};

/// Reads the text of a results file. Throws InputError for any damage but a torn last line.
[[nodiscard]] StoredResults parse_results(std::string_view text, const std::string& name);

/// Of a file that another command may be writing.
[[nodiscard]] std::vector<Record> peek_at_results(const std::string& path);

/// A file of results in a folder, made if need be, and locked against other commands while this lives.
class ResultsFile {
public:
    ResultsFile(const std::string& folder, const std::string& name);

    [[nodiscard]] const std::string& path() const { return path_; }
    /// Also mends a torn last line, so it must precede append().
    [[nodiscard]] std::vector<Record> load();
    /// The records are on the disk when this returns.
    void append(std::span<const Record> records);

private:
    std::string path_;
    Descriptor file_;
};

} // namespace ratchet::cli::comparing
