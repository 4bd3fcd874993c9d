#pragma once

#include "tools/compare/store/files.hpp"

namespace ratchet::cli::comparing {

/// While it lives, SIGINT, SIGTERM, SIGHUP and SIGCHLD only make a descriptor readable, for poll(2).
/// A forked process makes its own, which takes the place of its parent's.
class SignalWatch {
public:
    SignalWatch();
    SignalWatch(const SignalWatch&) = delete;
    SignalWatch& operator=(const SignalWatch&) = delete;
    ~SignalWatch();

    [[nodiscard]] int descriptor() const { return wake_.reader.number(); }
    /// The signal that has asked the process to stop, or 0. Clears the descriptor.
    [[nodiscard]] int stop_signal();

private:
    Pipe wake_;
};

} // namespace ratchet::cli::comparing
