#pragma once

#include "core/util/prefault.hpp"

#include <array>
#include <cstddef>
#include <cstdint>
#include <numeric>
#include <span>
#include <utility>
#include <vector>

namespace ratchet {

/// A list of items for each of the keys 0 to n - 1, side by side in one block.
template <class Item> class Lists {
public:
    Lists() = default;
    /// `fill(add)` must call `add(key, item)` for every entry. It is called twice: to count, then to store.
    /// Throws Interrupted at a stop.
    template <class Fill> Lists(std::size_t keys, Fill fill, Terminator* stop = nullptr) : starts_(keys + 2) {
        in_batches(fill, stop, [&](std::size_t key, const Item&) { ++starts_[key + 2]; });
        std::partial_sum(starts_.begin(), starts_.end(), starts_.begin());
        items_.reserve(starts_.back());
        prefault(items_.data(), starts_.back() * sizeof(Item), stop);
        items_.resize(starts_.back());
        in_batches(fill, stop, [&](std::size_t key, const Item& item) { items_[starts_[key + 1]++] = item; });
    }

    [[nodiscard]] std::span<const Item> operator[](std::size_t key) const {
        return {items_.data() + starts_[key], starts_[key + 1] - starts_[key]};
    }
    [[nodiscard]] std::size_t item_count() const { return items_.size(); }

private:
    /// In a loop of their own, the cache misses of many entries overlap.
    template <class Fill, class Take> static void in_batches(Fill& fill, Terminator* stop, Take take) {
        std::array<std::pair<std::size_t, Item>, 128> batch{};
        std::size_t count = 0;
        const auto flush = [&] {
            throw_if_stopped(stop, count);
            for (const auto& [key, item] : std::span(batch.data(), std::exchange(count, 0))) {
                take(key, item);
            }
        };
        fill([&](std::size_t key, const Item& item) {
            batch[count++] = {key, item};
            if (count == batch.size()) {
                flush();
            }
        });
        flush();
    }

    std::vector<std::uint32_t> starts_;
    std::vector<Item> items_;
};

} // namespace ratchet
