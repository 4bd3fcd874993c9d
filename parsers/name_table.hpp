#pragma once

#include "core/model/literal.hpp"

#include <cstddef>
#include <cstdint>
#include <optional>
#include <span>
#include <string>
#include <string_view>
#include <vector>

namespace ratchet {

/// The N of a name spelled `xN`, with at most nine digits and no leading zero.
[[nodiscard]] std::optional<std::uint32_t> number_in_name(std::string_view name);

/// Gives each distinct name the next variable. Nearly every file says `x123`, so those names are
/// found by their number, without hashing, as long as the table for that stays small.
class NameTable {
public:
    static constexpr Var absent = UINT32_MAX;

    /// The variable of `xN`, if it is in the table by number; otherwise ask find_or_add().
    [[nodiscard]] Var find_by_number(std::uint64_t number) const {
        if (number - 1 < in_order_) {
            return static_cast<Var>(number - 1);
        }
        return number < by_number_.size() ? by_number_[number] : absent;
    }
    [[nodiscard]] Var find(std::string_view name) const;
    Var find_or_add(std::string_view name);

    [[nodiscard]] std::size_t size() const { return names_.size(); }
    /// The names by variable, or none if each is a plain `xN`.
    [[nodiscard]] std::span<const std::string> unless_all_numbered() const {
        return {names_.data(), used_slots_ == 0 ? 0 : names_.size()};
    }
    /// The names by variable.
    [[nodiscard]] std::vector<std::string> release() && { return std::move(names_); }

private:
    struct Slot {
        std::uint32_t hash = 0;
        Var var = absent;
    };

    /// The slot that holds `name`, or the free one that would.
    [[nodiscard]] std::size_t probe(std::string_view name, std::uint32_t hash) const;
    void grow_slots();

    std::vector<std::string> names_;
    std::vector<Var> by_number_;
    /// The names began x1, x2 and so on up to this, as an objective often has them. Those cost no cache miss.
    Var in_order_ = 0;
    /// Open addressing, at most half full: a node-based map would halve the speed of reading.
    std::vector<Slot> slots_ = std::vector<Slot>(16);
    std::size_t used_slots_ = 0;
};

} // namespace ratchet
