#pragma once

#include <cstdlib>
#include <filesystem>
#include <fstream>
#include <stdexcept>
#include <string>

namespace ratchet::test {

/// A temporary folder that stands for the root of the file system.
class MockRoot {
public:
    MockRoot() {
        if (mkdtemp(path_.data()) == nullptr) {
            throw std::runtime_error("cannot make " + path_);
        }
    }
    MockRoot(const MockRoot&) = delete;
    MockRoot& operator=(const MockRoot&) = delete;
    ~MockRoot() {
        std::error_code ignored;
        std::filesystem::remove_all(path_, ignored);
    }

    [[nodiscard]] const std::string& path() const { return path_; }

    /// A reader sees the old text or the new.
    void write(const std::string& file, const std::string& text) const {
        std::filesystem::create_directories(std::filesystem::path(path_ + file).parent_path());
        std::ofstream(path_ + "/draft") << text << '\n';
        std::filesystem::rename(path_ + "/draft", path_ + file);
    }

private:
    std::string path_ = std::filesystem::temp_directory_path() / "ratchet-XXXXXX";
};

} // namespace ratchet::test
