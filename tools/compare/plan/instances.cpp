#include "tools/compare/plan/instances.hpp"

#include "parsers/format_detection.hpp"
#include "parsers/output/escape.hpp"
#include "tools/compare/store/files.hpp"

#include <fcntl.h>
#include <fmt/core.h>
#include <zlib.h>

#include <algorithm>
#include <filesystem>
#include <set>
#include <stdexcept>

namespace ratchet::cli::comparing {

namespace {

namespace fs = std::filesystem;

/// The same for every way to reach one file.
std::string identity(const fs::path& path) {
    std::error_code error;
    const fs::path real = fs::canonical(path, error);
    return error ? path : real;
}

/// Drops `.` and repeated slashes. A `..` stays, since it may follow a link.
fs::path tidy(const fs::path& path) {
    fs::path result;
    for (const fs::path& part : path) {
        if (!part.empty() && part != ".") {
            result /= part;
        }
    }
    return result;
}

void walk(const fs::path& folder, std::set<std::string>& visited, std::vector<std::string>& files) {
    if (!visited.insert(identity(folder)).second) {
        return;
    }
    std::error_code error;
    std::vector<fs::path> entries(fs::directory_iterator(folder, error), fs::directory_iterator{});
    if (error) {
        throw std::system_error(error, "cannot list " + printable(folder.string()));
    }
    std::sort(entries.begin(), entries.end());
    for (const fs::path& entry : entries) {
        const std::string name = entry.filename();
        if (name.starts_with('.')) {
            continue;
        }
        if (fs::is_directory(entry, error)) {
            walk(entry, visited, files);
        } else if (format_of_name(name).value_or(Format::smt2) != Format::smt2) {
            files.push_back(entry);
        }
    }
}

std::vector<std::string> files_at(const std::string& path) {
    std::error_code error;
    if (path == "-") {
        throw std::runtime_error("compare needs files, since standard input can be read only once");
    }
    if (fs::symlink_status(path, error).type() == fs::file_type::not_found) {
        throw std::runtime_error(printable(path) + ": no such file or folder");
    }
    if (!fs::is_directory(path, error)) {
        return {path};
    }
    std::set<std::string> visited;
    std::vector<std::string> files;
    walk(path, visited, files);
    if (files.empty()) {
        throw std::runtime_error(printable(path) + " holds no .opb, .pb, .wbo, .wcnf, .cnf, .lp, .mps or .for file");
    }
    return files;
}

} // namespace

std::vector<Instance> find_instances(const std::vector<std::string>& paths) {
    std::vector<Instance> instances;
    std::set<std::string> seen;
    for (const std::string& path : paths) {
        for (const std::string& file : files_at(path)) {
            if (seen.insert(identity(file)).second) {
                instances.push_back({tidy(file), fingerprint_of(file)});
            }
        }
    }
    return instances;
}

std::string fingerprint_of(const std::string& path) {
    std::error_code error;
    Descriptor file(fs::is_regular_file(path, error) ? open(path.c_str(), O_RDONLY | O_CLOEXEC) : -1);
    if (file.number() < 0) {
        return "";
    }
    std::uint64_t size = 0;
    uLong checksum = 0;
    for (std::string_view block = read_block(file); !block.empty(); block = read_block(file)) {
        size += block.size();
        checksum = crc32(checksum, reinterpret_cast<const Bytef*>(block.data()), static_cast<uInt>(block.size()));
    }
    return fmt::format("{}:{:08x}", size, checksum);
}

std::string stored_name(std::string_view bytes) {
    std::string text;
    for (const char byte : bytes) {
        text += byte == '\\' ? std::string("\\x5c") : std::string(1, byte);
    }
    return printable(text);
}

} // namespace ratchet::cli::comparing
