#include "tools/compare/run/plain_copy.hpp"

#include "parsers/format_detection.hpp"
#include "parsers/input_error.hpp"
#include "parsers/text/archive.hpp"
#include "parsers/text/characters.hpp"

#include <fcntl.h>
#include <unistd.h>

#include <cstdlib>
#include <filesystem>

namespace ratchet::cli::comparing {

namespace {

namespace fs = std::filesystem;

/// Keeps the format's extension, which many solvers go by.
std::string plain_name(const fs::path& instance) {
    std::string name(unpacked_name(instance.filename().string()));
    for (char& c : name) {
        if (!is_letter(c) && !is_digit(c) && c != '.' && c != '-') {
            c = '_';
        }
    }
    return name;
}

} // namespace

PlainCopy::PlainCopy() : folder_(fs::absolute(fs::temp_directory_path()) / "ratchet-compare-XXXXXX") {
    if (mkdtemp(folder_.data()) == nullptr) {
        fail_to("make the temporary folder " + folder_);
    }
}

PlainCopy::~PlainCopy() {
    std::error_code ignored;
    fs::remove_all(folder_, ignored);
}

std::string PlainCopy::make(const std::string& instance, const Lifeline& lifeline) const {
    std::string path = folder_ + '/' + plain_name(instance);
    const Descriptor copy = open_descriptor(path, O_WRONLY | O_CREAT | O_EXCL);
    try {
        const std::unique_ptr<ByteSource> source = decompressed(open_file(instance));
        std::string block(std::size_t{1} << 16U, '\0');
        while (const std::size_t size = source->read(block)) {
            write_all(copy, std::string_view(block).substr(0, size), path);
            lifeline.check();
        }
    } catch (const SourceError& error) {
        throw InputError(instance + ": " + error.what());
    }
    return path;
}

} // namespace ratchet::cli::comparing
