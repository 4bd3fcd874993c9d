#include "api/library/brake.hpp"

#include "api/threads.hpp"

#include <chrono>
#include <condition_variable>
#include <mutex>
#include <utility>

namespace ratchet {

namespace {
/// More would overflow the clock.
constexpr double most_seconds = 1e9;
} // namespace

Brake::Watch::Watch(Brake& brake, const Query& query) {
    brake.is_interrupted_ = false;
    brake.resume();
    brake.query_ = &query;
    brake.slices_ = 0;
    brake.failure_ = nullptr;
    if (query.time_limit == 0) {
        brake.interrupt();
    } else if (query.time_limit) {
        timer_ = start_thread<std::jthread>([&brake, seconds = std::min(*query.time_limit, most_seconds)](
                                                const std::stop_token& token) {
            std::mutex mutex;
            std::unique_lock lock(mutex);
            const auto wait =
                std::chrono::duration_cast<std::chrono::nanoseconds>(std::chrono::duration<double>(seconds));
            if (!std::condition_variable_any().wait_for(lock, token, wait, [&] { return token.stop_requested(); })) {
                brake.interrupt();
            }
        });
    }
    brake.poll(0);
}

void Brake::poll(std::uint64_t slices) {
    slices_ += slices;
    guard([&] {
        if ((query_->work_limit && slices_ >= *query_->work_limit) || (query_->should_stop && query_->should_stop())) {
            interrupt();
        }
    });
}

void Brake::rethrow() {
    if (failure_) {
        std::rethrow_exception(std::exchange(failure_, nullptr));
    }
}

} // namespace ratchet
