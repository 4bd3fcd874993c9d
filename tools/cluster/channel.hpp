#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <vector>

namespace ratchet::cli::cluster {

/// Carries messages to and from one other rank, in order. No method blocks.
class Channel {
public:
    virtual ~Channel() = default;

    /// Whether the other side has begun to receive the last message. Only then may another be sent.
    virtual bool is_clear() = 0;
    virtual void send(std::string bytes) = 0;
    virtual std::optional<std::string> receive() = 0;
};

/// The ranks form a binary tree under rank 0. The parent, if there is one, is first.
inline std::vector<std::uint32_t> neighbours_of(std::uint32_t rank, std::uint32_t ranks) {
    std::vector<std::uint32_t> neighbours;
    if (rank > 0) {
        neighbours.push_back((rank - 1) / 2);
    }
    for (const std::uint32_t child : {2 * rank + 1, 2 * rank + 2}) {
        if (child < ranks) {
            neighbours.push_back(child);
        }
    }
    return neighbours;
}

} // namespace ratchet::cli::cluster
