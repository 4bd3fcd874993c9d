#include "api/library/query_terminator.hpp"

#include "core/util/threads.hpp"

#include <chrono>
#include <condition_variable>
#include <mutex>

namespace ratchet {

namespace {
/// More would overflow the clock.
constexpr double most_seconds = 1e9;
} // namespace

QueryTerminator::QueryTerminator(Terminator& interrupts, const Query& query, std::uint64_t slice)
    : Terminator(&interrupts), query_(query), slice_(slice) {
    if (query.time_limit == 0) {
        request();
    } else if (query.time_limit) {
        const auto wait = std::chrono::duration_cast<std::chrono::nanoseconds>(
            std::chrono::duration<double>(std::min(*query.time_limit, most_seconds)));
        timer_ = start_thread<std::jthread>([this, wait](const std::stop_token& token) {
            std::mutex mutex;
            std::unique_lock lock(mutex);
            if (!std::condition_variable_any().wait_for(lock, token, wait, [&] { return token.stop_requested(); })) {
                request();
            }
        });
    }
    note_work(0);
}

void QueryTerminator::note_work(std::uint64_t ticks) {
    if (query_.work_limit && ticks / slice_ >= *query_.work_limit) {
        request();
    } else {
        ask();
    }
}

/// A step that is longer than a slice, such as presolve, must not keep `should_stop` waiting.
void QueryTerminator::on_poll(std::uint64_t ticks) {
    if ((ticks_since_asked_ += ticks) > slice_) {
        ask();
    }
}

void QueryTerminator::ask() {
    ticks_since_asked_ = 0;
    guard([&] {
        if (query_.should_stop && query_.should_stop()) {
            request();
        }
    });
}

void QueryTerminator::rethrow() const {
    if (failure_) {
        std::rethrow_exception(failure_);
    }
}

} // namespace ratchet
