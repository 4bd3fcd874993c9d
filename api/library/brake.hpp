#pragma once

#include "api/include/ratchet/solver.hpp"

#include <atomic>
#include <exception>
#include <thread>

namespace ratchet {

/// Decides when one call must stop: by an interrupt, by its query's limits, or by a callback that throws.
class Brake {
public:
    /// For as long as this lives, the query's limits apply. Interrupts from before are forgotten.
    class Watch {
    public:
        Watch(Brake& brake, const Query& query);

    private:
        std::jthread timer_;
    };

    /// From any thread or signal handler.
    void interrupt() noexcept {
        is_interrupted_ = true;
        flag_ = true;
    }
    [[nodiscard]] bool is_interrupted() const { return is_interrupted_; }

    /// What the searches heed. pause() sets it too, to end one of them without ending the call.
    [[nodiscard]] const std::atomic<bool>& flag() const { return flag_; }
    void pause() { flag_ = true; }
    void resume() {
        flag_ = false;
        if (is_interrupted_) {
            flag_ = true;
        }
    }

    /// Counts slices of work, and asks the query whether to go on.
    void poll(std::uint64_t slices);
    /// Runs the caller's code, unless some has thrown. An exception must not unwind through a search, so it waits
    /// for rethrow().
    template <class Callback> void guard(Callback callback) {
        try {
            if (!failure_) {
                callback();
            }
        } catch (...) {
            failure_ = std::current_exception();
            interrupt();
        }
    }
    void rethrow();

private:
    std::atomic<bool> is_interrupted_ = false;
    std::atomic<bool> flag_ = false;
    const Query* query_ = nullptr;
    std::uint64_t slices_ = 0;
    std::exception_ptr failure_;
};

} // namespace ratchet
