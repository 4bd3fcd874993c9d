#include "tools/process/exit.hpp"

#include "parsers/input_error.hpp"

#include <fcntl.h>
#include <unistd.h>

#include <csignal>
#include <cstdio>
#include <cstdlib>
#include <mutex>
#include <new>

namespace ratchet::cli {

namespace {

std::function<void(ExitCode)> last_words;

[[noreturn]] void fail(ExitCode code, const char* prefix, const char* message) {
    // Never released, so that two threads that meet the same fault report it once.
    static std::mutex first;
    first.lock();
    std::fprintf(stderr, "%s%s\n", prefix, message);
    exit_now(code);
}

} // namespace

void before_exit(std::function<void(ExitCode)> farewell) {
    last_words = std::move(farewell);
}

void prepare_process() {
    std::signal(SIGPIPE, SIG_IGN);
    std::signal(SIGXFSZ, SIG_IGN);
    for (const int descriptor : {STDIN_FILENO, STDOUT_FILENO, STDERR_FILENO}) {
        // A new descriptor gets the lowest free number. This one fails every read and write, as a closed one does.
        // Unlike /dev/null, it cannot be opened again through /dev/stdin and taken for an empty file.
        if (::fcntl(descriptor, F_GETFD) < 0 && ::open("/", O_PATH) != descriptor) {
            fail(ExitCode::failure, "ratchet: ", "a standard stream is closed");
        }
    }
}

void exit_now(ExitCode code) {
    if (last_words) {
        last_words(code);
    }
    std::_Exit(static_cast<int>(code));
}

void run_and_exit(const std::function<ExitCode()>& work) {
    try {
        exit_now(work());
    } catch (const InputError& error) {
        fail(ExitCode::failure, "", error.what());
    } catch (const std::runtime_error& error) {
        fail(ExitCode::failure, "ratchet: ", error.what());
    } catch (const std::bad_alloc&) {
        fail(ExitCode::failure, "ratchet: ", "out of memory");
    } catch (const std::exception& error) {
        fail(ExitCode::internal_error, "ratchet: internal error: ", error.what());
    }
}

} // namespace ratchet::cli
