#pragma once

#include "tools/compare/store/files.hpp"

#include <sys/types.h>

#include <string>
#include <vector>

namespace ratchet::cli::comparing {

struct Command {
    std::string executable;
    /// The program's name first.
    std::vector<std::string> words;
};

struct Child {
    pid_t id = 0;
    Descriptor output;
    Descriptor errors;
};

/// Starts a command without a shell, in a process group of its own, with empty input and default signals.
/// If it cannot be executed, it says why on its standard error and exits with 127.
[[nodiscard]] Child spawn(const Command& command);

/// "signal 11 (Segmentation fault)" or "exit code 3", from what wait(2) gives.
[[nodiscard]] std::string describe_exit(int wait_status);

} // namespace ratchet::cli::comparing
