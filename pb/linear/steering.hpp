#pragma once

#include "pb/strategy.hpp"

namespace ratchet {

/// Points the search at good solutions, through either door.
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
    const Tuning& tuning_;
    /// The negations of the objective's literals, the heaviest first.
    std::vector<Lit> cheap_;
    std::optional<Integer> last_cost_;
    std::uint32_t small_steps_ = 0;
};

} // namespace ratchet
