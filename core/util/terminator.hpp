#pragma once

#include <algorithm>
#include <atomic>
#include <cstdint>
#include <exception>
#include <utility>

namespace ratchet {

/// Tells long work when to stop. Any thread or signal handler may request that. The one thread that does the work
/// polls, and says each time how many ticks it has spent since it last did.
class Terminator {
public:
    /// It also stops when its parent does, which the same thread polls and which must outlive it.
    explicit Terminator(Terminator* parent = nullptr) : parent_(parent) {}
    Terminator(const Terminator&) = delete;
    Terminator& operator=(const Terminator&) = delete;
    virtual ~Terminator() = default;

    void request() noexcept { is_requested_ = true; }
    void withdraw() noexcept { is_requested_ = false; }

    /// Whether to stop.
    bool poll(std::uint64_t ticks) {
        on_poll(ticks);
        return (parent_ != nullptr && parent_->poll(ticks)) || is_requested_.load(std::memory_order_relaxed);
    }

protected:
    /// May request a stop. It must not throw.
    virtual void on_poll(std::uint64_t /*ticks*/) {}

private:
    Terminator* parent_;
    std::atomic<bool> is_requested_ = false;
};

/// Work that is given no terminator cannot be stopped.
inline bool is_stopped(Terminator* stop, std::uint64_t ticks = 0) {
    return stop != nullptr && stop->poll(ticks);
}

/// Abandons something half built. It never leaves the library.
struct Interrupted : std::exception {};

inline void throw_if_stopped(Terminator* stop, std::uint64_t ticks) {
    if (is_stopped(stop, ticks)) {
        throw Interrupted();
    }
}

struct Budget {
    std::uint64_t ticks = UINT64_MAX;
    Terminator* stop = nullptr;
};

/// Holds a loop to a budget, by a count of ticks that only rises.
class Meter {
public:
    Meter(Budget budget, std::uint64_t now)
        : stop_(budget.stop), last_(now), end_(now + std::min(budget.ticks, UINT64_MAX - now)) {}

    /// Polls. False once the budget is spent or the work is stopped.
    bool allows(std::uint64_t now) { return !is_stopped(stop_, now - std::exchange(last_, now)) && now < end_; }
    /// What is left, for work that polls by itself.
    [[nodiscard]] Budget rest(std::uint64_t now) const { return {end_ - std::min(now, end_), stop_}; }
    /// The same as allows(), after such work.
    bool has_rest(std::uint64_t now) {
        last_ = now;
        return allows(now);
    }

private:
    Terminator* stop_;
    std::uint64_t last_;
    std::uint64_t end_;
};

} // namespace ratchet
