#include "tools/commands/commands.hpp"
#include "tools/process/exit.hpp"

#include <csignal>
#include <string>
#include <vector>

int main(int argc, char** argv) {
    // A closed pipe or a file size limit then fails the write, which is reported like a full disk.
    std::signal(SIGPIPE, SIG_IGN);
    std::signal(SIGXFSZ, SIG_IGN);
    const std::vector<std::string> arguments(argv + 1, argv + argc);
    ratchet::cli::run_and_exit([&] { return ratchet::cli::dispatch(arguments); });
}
