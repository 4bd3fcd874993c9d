#pragma once

#include "tools/compare/plan/plan.hpp"
#include "tools/compare/store/results_file.hpp"

#include <filesystem>

namespace ratchet::cli::comparing {

/// The stored runs of one experiment. Each shard appends to a file of its own, so shards never wait for each other,
/// and the whole plan's command gathers those files into results.jsonl.
class ResultsFolder {
public:
    /// The plan must outlive this. Throws std::runtime_error if the stored runs do not fit it, or if a command that
    /// it could not run beside is using the folder.
    ResultsFolder(std::string folder, const Plan& plan);

    /// Where load() looks.
    [[nodiscard]] const std::string& path() const { return plan_.shard ? folder_ : own_.path(); }
    /// From all the files.
    [[nodiscard]] std::vector<Record> load();
    void append(const Record& record) { own_.append({&record, 1}); }

private:
    [[nodiscard]] std::vector<std::filesystem::path> other_files() const;
    void gather_shards();

    std::string folder_;
    const Plan& plan_;
    ResultsFile own_;
};

} // namespace ratchet::cli::comparing
