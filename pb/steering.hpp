#pragma once

#include "pb/strategy.hpp"

namespace ratchet {

/// Points the search at good solutions, through either door.
///
/// It keeps the search near the incumbent (Demirović, Chu and Stuckey 2018), where the next solution
/// is easy to find and often barely better. When steps stay small it takes a bold one: a restart
/// that clears the costly literals first, the dearest first, as a binary search on the cost would.
class Steering {
public:
    explicit Steering(const Context& context);

    /// Before the first search: costly literals start false.
    void aim(Door& door) const { door.prefer(cheap_); }
    /// After each improvement, once the bound has been tightened.
    void follow(Door& door);

private:
    const Incumbent& incumbent_;
    StrategyCounts& counts_;
    std::uint32_t patience_;
    /// The negations of the objective's literals, the dearest first.
    std::vector<Lit> cheap_;
    std::optional<Integer> last_cost_;
    std::uint32_t small_steps_ = 0;
};

} // namespace ratchet
