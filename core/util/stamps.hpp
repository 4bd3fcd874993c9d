#pragma once

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <vector>

namespace ratchet {

/// A set of small numbers that is emptied in constant time.
class Stamps {
public:
    explicit Stamps(std::size_t limit = 0) : stamps_(limit) {}

    void resize(std::size_t limit) { stamps_.resize(limit); }
    void clear() {
        if (++now_ == 0) {
            std::fill(stamps_.begin(), stamps_.end(), 0);
            now_ = 1;
        }
    }
    /// False if it was there already.
    bool insert(std::size_t item) {
        const bool is_new = !contains(item);
        stamps_[item] = now_;
        return is_new;
    }
    [[nodiscard]] bool contains(std::size_t item) const { return stamps_[item] == now_; }

private:
    std::vector<std::uint32_t> stamps_;
    std::uint32_t now_ = 1;
};

} // namespace ratchet
