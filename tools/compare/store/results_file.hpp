#pragma once

#include "tools/compare/store/files.hpp"
#include "tools/compare/store/record.hpp"

#include <cstddef>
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

/// A folder's results.jsonl, made if need be, and locked against other commands while this lives.
class ResultsFile {
public:
    explicit ResultsFile(const std::string& folder);

    [[nodiscard]] const std::string& path() const { return path_; }
    /// Also mends a torn last line, so it must precede append().
    [[nodiscard]] std::vector<Record> load();
    /// The record is on the disk when this returns.
    void append(const Record& record);

private:
    std::string path_;
    Descriptor file_;
};

} // namespace ratchet::cli::comparing
