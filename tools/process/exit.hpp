#pragma once

#include <functional>
#include <stdexcept>

namespace ratchet::cli {

enum class ExitCode {
    /// Also `s UNKNOWN`.
    success = 0,
    /// Bad input, bad usage or a failed write.
    failure = 1,
    wrong_answer = 2,
    nothing_to_check = 3,
    satisfiable = 10,
    unsatisfiable = 20,
    optimal = 30,
    internal_error = 70,
};

class UsageError : public std::runtime_error {
public:
    using std::runtime_error::runtime_error;
};

/// Has exit_now() call this first, on whichever thread ends the process. Set it before there are threads that may.
void before_exit(std::function<void(ExitCode)> farewell);

/// The first thing that a program does. A closed pipe or a file size limit then fails the write, which is reported like
/// a full disk, and no file can take the place of a closed standard stream.
void prepare_process();

/// Ends the process at once: freeing a search's memory piece by piece can take seconds.
[[noreturn]] void exit_now(ExitCode code);

/// Ends the process with the code that `work` returns. If it throws, says why on stderr; any
/// std::logic_error is a fault of ours. Any thread may call this.
[[noreturn]] void run_and_exit(const std::function<ExitCode()>& work);

} // namespace ratchet::cli
