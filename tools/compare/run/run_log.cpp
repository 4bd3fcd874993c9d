#include "tools/compare/run/run_log.hpp"

#include "parsers/output/escape.hpp"
#include "parsers/output/replacement_file.hpp"
#include "tools/compare/store/files.hpp"

#include <fmt/core.h>
#include <zlib.h>

#include <filesystem>
#include <system_error>

namespace ratchet::cli::comparing {

namespace {

constexpr const char* logs_folder = "logs";

/// The checksum tells apart the runs whose names are the same once they are made plain and short.
std::string log_name(const Record& record) {
    constexpr std::size_t longest_part = 80;
    const std::string run = record.instance + '\n' + record.solver;
    const uLong checksum = crc32(0, reinterpret_cast<const Bytef*>(run.data()), static_cast<uInt>(run.size()));
    return fmt::format("{}-{}-{}-{:08x}.log",
                       plain_name(record.instance.substr(record.instance.rfind('/') + 1, longest_part)),
                       plain_name(record.solver.substr(0, longest_part)), record.seed, checksum);
}

} // namespace

std::string keep_log(const std::string& folder, const Record& record, const Execution& execution) {
    const std::filesystem::path logs = std::filesystem::path(folder) / logs_folder;
    std::error_code error;
    std::filesystem::create_directories(logs, error);
    if (error) {
        throw std::system_error(error, "cannot make the folder " + printable(logs.string()));
    }
    const std::string name = log_name(record);
    ReplacementFile file(logs / name);
    file.write(fmt::format("instance: {}\ncommand: {}\nseed: {}\nended with {} after {:.3f} s\n"
                           "\n== standard output ==\n{}\n== standard error ==\n{}",
                           record.instance, record.command, record.seed, execution.exit, execution.seconds,
                           execution.output.text(), execution.errors.text()));
    file.commit();
    return fmt::format("{}/{}", logs_folder, name);
}

} // namespace ratchet::cli::comparing
