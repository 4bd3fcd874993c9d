#pragma once

#include "core/model/decimal.hpp"
#include "parsers/text/scanner.hpp"

#include <cstddef>
#include <cstdint>
#include <vector>

namespace ratchet {

/// Makes integers of numbers that are added up or compared, by giving all of them the decimal places of the finest.
/// Each is stored as its bare digits when it is read, and scaled once all are known, so whole numbers cost nothing.
class CommonScale {
public:
    explicit CommonScale(Scanner& scanner) : in_(scanner) {}

    /// What to store for now at `index` of a pool. The indices rise.
    Integer admit(Decimal number, std::size_t index) {
        if (number.places() != 0) [[unlikely]] {
            fractions_.push_back({static_cast<std::uint32_t>(index), number.places()});
            include(number);
        }
        return std::move(number).units();
    }
    /// For a number that is in no pool, and is given to scaled() in the end.
    void include(const Decimal& number) {
        if (number.places() > places_) [[unlikely]] {
            places_ = number.places();
            finest_ = in_.position();
        }
    }
    [[nodiscard]] Integer scaled(Decimal number) {
        return number.places() == places_ ? std::move(number).units() : shifted(number.units(), number.places());
    }

    [[nodiscard]] std::uint32_t places() const { return places_; }

    /// Scales that member of the pool's entries from `begin` on. Returns the places, and starts afresh.
    template <class Entry>
    std::uint32_t apply(std::vector<Entry>& pool, Integer Entry::*member, std::size_t begin = 0) {
        if (places_ == 0) [[likely]] {
            return 0;
        }
        auto fraction = fractions_.begin();
        for (std::size_t index = begin; index < pool.size(); ++index) {
            const bool is_fraction = fraction != fractions_.end() && fraction->index == index;
            pool[index].*member = shifted(pool[index].*member, is_fraction ? (fraction++)->places : 0);
        }
        fractions_.clear();
        return std::exchange(places_, 0);
    }

private:
    struct Fraction {
        std::uint32_t index;
        std::uint32_t places;
    };

    Integer shifted(const Integer& units, std::uint32_t own_places) {
        if (units == 0) {
            return units;
        }
        in_.count_added_zeros(places_ - own_places, finest_);
        return units * power_of_ten(places_ - own_places);
    }

    Scanner& in_;
    std::vector<Fraction> fractions_;
    std::uint32_t places_ = 0;
    /// Just after the first number with that many places.
    Position finest_;
};

} // namespace ratchet
