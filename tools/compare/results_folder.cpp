#include "tools/compare/results_folder.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <set>
#include <tuple>

namespace ratchet::cli::comparing {

namespace {

constexpr const char* whole_name = "results.jsonl";

std::string name_for(const std::optional<Shard>& shard) {
    return shard ? fmt::format("shard-{}-of-{}.jsonl", shard->number, shard->count) : whole_name;
}

auto identity_of(const Record& record) {
    return std::tuple(record.instance, record.fingerprint, record.solver, record.seed);
}

} // namespace

ResultsFolder::ResultsFolder(std::string folder, const Plan& plan)
    : folder_(std::move(folder)), plan_(plan), own_(folder_, name_for(plan.shard)) {
    if (!plan.shard) {
        gather_shards();
    }
}

std::vector<std::filesystem::path> ResultsFolder::other_files() const {
    std::vector<std::filesystem::path> files;
    for (const std::filesystem::path& path : std::filesystem::directory_iterator(folder_)) {
        const std::string name = path.filename();
        if (name != name_for(plan_.shard) &&
            (name == whole_name || (name.starts_with("shard-") && name.ends_with(".jsonl")))) {
            files.push_back(path);
        }
    }
    std::sort(files.begin(), files.end());
    return files;
}

/// Nothing is written until every file has been found to fit. The shards' files stay.
void ResultsFolder::gather_shards() {
    std::set<decltype(identity_of(Record()))> known;
    const auto note = [&](const std::vector<Record>& records) {
        std::transform(records.begin(), records.end(), std::inserter(known, known.end()), identity_of);
    };
    note(load());
    std::vector<Record> missing;
    for (const std::filesystem::path& path : other_files()) {
        std::vector<Record> records = ResultsFile(folder_, path.filename()).load();
        require_compatible(plan_, records, path);
        std::erase_if(records, [&](const Record& record) { return known.contains(identity_of(record)); });
        note(records);
        missing.insert(missing.end(), records.begin(), records.end());
    }
    own_.append(missing);
}

std::vector<Record> ResultsFolder::load() {
    std::vector<Record> all;
    const auto take = [&](std::vector<Record> records, const std::string& path) {
        require_compatible(plan_, records, path);
        std::move(records.begin(), records.end(), std::back_inserter(all));
    };
    if (plan_.shard) {
        for (const std::filesystem::path& path : other_files()) {
            take(peek_at_results(path), path);
        }
    }
    take(own_.load(), own_.path());
    return all;
}

} // namespace ratchet::cli::comparing
