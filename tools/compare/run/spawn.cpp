#include "tools/compare/run/spawn.hpp"

#include "tools/compare/run/process_tree.hpp"

#include <fcntl.h>
#include <fmt/core.h>
#include <sys/resource.h>
#include <sys/wait.h>
#include <unistd.h>

#include <cerrno>
#include <csignal>
#include <cstdio>
#include <cstring>

namespace ratchet::cli::comparing {

namespace {

[[noreturn]] void become(const Command& command) {
    setpgid(0, 0);
    die_with_parent();
    // Ignored and blocked signals would stay so across the exec.
    for (int number = 1; number < NSIG; ++number) {
        std::signal(number, SIG_DFL);
    }
    sigset_t none;
    sigemptyset(&none);
    sigprocmask(SIG_SETMASK, &none, nullptr);
    // A solver that crashes on a whole suite would fill the disk.
    const rlimit no_core{0, 0};
    setrlimit(RLIMIT_CORE, &no_core);

    std::vector<char*> words;
    for (const std::string& word : command.words) {
        words.push_back(const_cast<char*>(word.c_str()));
    }
    words.push_back(nullptr);
    execv(command.executable.c_str(), words.data());
    std::fprintf(stderr, "ratchet: cannot run %s: %s\n", command.executable.c_str(), std::strerror(errno));
    _exit(127);
}

} // namespace

Child spawn(const Command& command) {
    const Descriptor nothing = open_descriptor("/dev/null", O_RDONLY);
    Pipe output;
    Pipe errors;
    const pid_t id = fork();
    if (id < 0) {
        fail_to("start a process");
    }
    if (id == 0) {
        dup2(nothing.number(), STDIN_FILENO);
        dup2(output.writer.number(), STDOUT_FILENO);
        dup2(errors.writer.number(), STDERR_FILENO);
        become(command);
    }
    return {id, std::move(output.reader), std::move(errors.reader)};
}

std::string describe_exit(int wait_status) {
    if (WIFSIGNALED(wait_status)) {
        return fmt::format("signal {} ({})", WTERMSIG(wait_status), strsignal(WTERMSIG(wait_status)));
    }
    return fmt::format("exit code {}", WEXITSTATUS(wait_status));
}

} // namespace ratchet::cli::comparing
