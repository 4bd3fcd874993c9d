#include "tools/commands/commands.hpp"
#include "tools/process/exit.hpp"

#include <string>
#include <vector>

int main(int argc, char** argv) {
    ratchet::cli::survive_failed_writes();
    const std::vector<std::string> arguments(argv + 1, argv + argc);
    ratchet::cli::run_and_exit([&] { return ratchet::cli::dispatch(arguments); });
}
