#pragma once

#include "tools/cluster/channel.hpp"
#include "tools/cluster/message.hpp"

namespace ratchet::cli::cluster {

/// Joins one rank's exchange to its neighbours'. Each link subscribes like any search, so what comes in on one goes
/// out on the others, and in a tree nothing arrives twice.
///
/// Any thread may call any method, but only one may call round().
class Relay {
public:
    /// The most that one message holds, beside one solution.
    struct Volume {
        /// Fixed literals come first, and wait if need be. Clauses that do not fit are dropped, the longest first.
        std::size_t literals = 4000;
        std::size_t formula_bytes = std::size_t{4} << 20U;
    };

    /// The channels are in the order of neighbours_of(). They and the exchange must outlive this.
    Relay(Exchange& exchange, std::uint32_t rank, const std::vector<Channel*>& channels, Volume volume);

    [[nodiscard]] bool has_neighbours() const { return !links_.empty(); }

    /// Takes at most one message from each neighbour, and sends at most one. False once the last have passed.
    bool round();

    /// On rank 0: sends the encoded formula to all.
    void hand_down(std::string formula);
    /// On the others: that formula, once. Null until all of it has come.
    [[nodiscard]] std::shared_ptr<const std::string> take_formula();

    /// Ends the run on every rank. The first reason to reach a rank is the one that counts there.
    void end(StopReason reason);
    [[nodiscard]] std::optional<StopReason> ending() const;

private:
    struct Link {
        Channel* channel = nullptr;
        bool leads_down = false;
        LemmaPool::Subscription subscription;
        /// What the other side is known to have.
        Bounds bounds{};
        std::deque<std::pair<Premises, Lit>> waiting_units{};
        /// Null unless there is some left to send.
        std::shared_ptr<const std::string> formula{};
        std::size_t formula_sent = 0;
        bool has_sent_last = false;
        bool has_received_last = false;
    };

    void receive(Link& link, Message message);
    void send(Link& link);
    std::vector<LemmaPool::Lemmas> lemmas_for(Link& link);
    void queue(const std::shared_ptr<const std::string>& formula);

    Exchange& exchange_;
    const Volume volume_;
    mutable std::mutex mutex_;
    std::vector<Link> links_;
    std::string arriving_formula_;
    std::shared_ptr<const std::string> arrived_formula_;
    std::optional<StopReason> ending_;
};

} // namespace ratchet::cli::cluster
