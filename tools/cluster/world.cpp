#include "tools/cluster/world.hpp"

#include "core/util/threads.hpp"

#include <mpi.h>

#include <thread>

namespace ratchet::cli::cluster {

namespace {

constexpr std::chrono::milliseconds round_interval{5};
constexpr std::chrono::seconds longest_farewell{5};

/// An error in MPI is fatal, as by default: the launcher then ends the other ranks.
class MpiChannel final : public Channel {
public:
    explicit MpiChannel(std::uint32_t rank) : rank_(static_cast<int>(rank)) {}

    bool is_clear() override { return has_ended(sending_); }

    /// A synchronous send, so that a slow rank holds its neighbour's messages back and none pile up.
    void send(std::string bytes) override {
        outgoing_ = std::move(bytes);
        MPI_Issend(outgoing_.data(), static_cast<int>(outgoing_.size()), MPI_BYTE, rank_, 0, MPI_COMM_WORLD, &sending_);
    }

    std::optional<std::string> receive() override {
        if (!incoming_) {
            int has_come = 0;
            MPI_Message message = MPI_MESSAGE_NULL;
            MPI_Status status{};
            MPI_Improbe(rank_, 0, MPI_COMM_WORLD, &has_come, &message, &status);
            if (has_come == 0) {
                return std::nullopt;
            }
            int size = 0;
            MPI_Get_count(&status, MPI_BYTE, &size);
            incoming_.emplace(static_cast<std::size_t>(size), '\0');
            MPI_Imrecv(incoming_->data(), size, MPI_BYTE, &message, &receiving_);
        }
        return has_ended(receiving_) ? std::exchange(incoming_, std::nullopt) : std::nullopt;
    }

private:
    static bool has_ended(MPI_Request& request) {
        int flag = 0;
        MPI_Test(&request, &flag, MPI_STATUS_IGNORE);
        return flag != 0;
    }

    int rank_;
    std::string outgoing_;
    std::optional<std::string> incoming_;
    MPI_Request sending_ = MPI_REQUEST_NULL;
    MPI_Request receiving_ = MPI_REQUEST_NULL;
};

} // namespace

World::World() {
    std::promise<void> started;
    const std::future<void> is_up = started.get_future();
    start_thread<std::thread>(&World::serve, this, std::move(started)).detach();
    is_up.wait();
}

void World::serve(std::promise<void> started) {
    int provided = 0;
    int rank = 0;
    int ranks = 0;
    MPI_Init_thread(nullptr, nullptr, MPI_THREAD_FUNNELED, &provided);
    MPI_Comm_rank(MPI_COMM_WORLD, &rank);
    MPI_Comm_size(MPI_COMM_WORLD, &ranks);
    rank_ = static_cast<std::uint32_t>(rank);
    std::deque<MpiChannel> owned;
    std::vector<Channel*> channels;
    for (const std::uint32_t neighbour : neighbours_of(rank_, static_cast<std::uint32_t>(ranks))) {
        channels.push_back(&owned.emplace_back(neighbour));
    }
    relay_.emplace(exchange_, rank_, channels, Relay::Volume());
    started.set_value();
    try {
        while (relay_->round()) {
            std::this_thread::sleep_for(round_interval);
        }
    } catch (const std::bad_alloc&) {
        // To go on could pass on lemmas without the solution that they rely on. The others see this rank die.
        relay_->end(StopReason::out_of_memory);
        shut_down_.set_value();
        return;
    }
    MPI_Finalize();
    shut_down_.set_value();
}

void World::leave() {
    relay_->end(StopReason::signal);
    std::shared_future<void>(is_shut_down_).wait_for(longest_farewell);
}

} // namespace ratchet::cli::cluster
