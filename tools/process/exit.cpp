#include "tools/process/exit.hpp"

#include "parsers/input_error.hpp"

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

void survive_failed_writes() {
    std::signal(SIGPIPE, SIG_IGN);
    std::signal(SIGXFSZ, SIG_IGN);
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
