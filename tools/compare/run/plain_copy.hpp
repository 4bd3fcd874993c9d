#pragma once

#include "tools/compare/run/supervisor.hpp"

#include <string>

namespace ratchet::cli::comparing {

/// A temporary folder with a decompressed copy of an instance, under a name that even a careless
/// wrapper script can handle.
class PlainCopy {
public:
    PlainCopy();
    PlainCopy(const PlainCopy&) = delete;
    PlainCopy& operator=(const PlainCopy&) = delete;
    ~PlainCopy();

    /// Returns the copy's absolute path. Throws InputError if the instance cannot be read.
    [[nodiscard]] std::string make(const std::string& instance, const Lifeline& lifeline) const;

private:
    std::string folder_;
};

} // namespace ratchet::cli::comparing
