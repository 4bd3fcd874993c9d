#include "tools/commands/commands.hpp"
#include "tools/process/exit.hpp"

#include <string>
#include <vector>

int main(int argc, char** argv) {
    ratchet::cli::prepare_process();
    ratchet::cli::run_and_exit([&] { return ratchet::cli::dispatch(std::vector<std::string>(argv + 1, argv + argc)); });
}
