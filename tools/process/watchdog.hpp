#pragma once

#include "core/util/cgroup.hpp"
#include "core/util/terminator.hpp"
#include "tools/process/exit.hpp"
#include "tools/process/limits.hpp"

#include <atomic>
#include <chrono>
#include <condition_variable>
#include <functional>
#include <mutex>
#include <optional>
#include <thread>

namespace ratchet::cli {

/// Ends the process on time, whatever the main thread is doing.
///
/// At a stop signal, a limit or a request, or near a memory cap, it raises the stop flag. If the process is still alive
/// after a short grace, it calls `take_over` on its own thread and exits with the result. So no
/// phase has to poll for the answer to be prompt, not even a read that blocks.
class Watchdog {
public:
    using TakeOver = std::function<ExitCode(StopReason)>;

    /// What `take_over` uses must outlive the Watchdog. The signal handlers stay for good.
    Watchdog(const Limits& limits, TakeOver take_over, StopRequest request = {}, MemoryCaps caps = MemoryCaps());
    Watchdog(const Watchdog&) = delete;
    Watchdog& operator=(const Watchdog&) = delete;
    ~Watchdog();

    /// For the one thread that searches.
    [[nodiscard]] Terminator& terminator() const { return terminator_; }
    /// Present once the flag is raised.
    [[nodiscard]] std::optional<StopReason> reason() const;

private:
    void watch();
    [[nodiscard]] std::optional<StopReason> reason_to_stop() const;
    /// How soon the process could reach its reserve under a memory cap: 0 if it has, and one poll's interval at most.
    [[nodiscard]] std::chrono::milliseconds time_to_cap() const;
    /// False if the Watchdog is being destroyed.
    bool sleep(std::chrono::milliseconds duration);

    Limits limits_;
    TakeOver take_over_;
    StopRequest request_;
    MemoryCaps caps_;
    /// Written before stop_ is raised, and read only after.
    StopReason reason_ = StopReason::signal;
    std::atomic<bool> stop_ = false;
    mutable Terminator terminator_;

    std::mutex mutex_;
    std::condition_variable wake_;
    bool dismissed_ = false;
    std::thread thread_;
};

} // namespace ratchet::cli
