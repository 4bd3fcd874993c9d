#pragma once

#include "pb/cost_bound.hpp"
#include "pb/fixed_cost.hpp"
#include "pb/steering.hpp"
#include "pb/strategy.hpp"

namespace ratchet {

/// Optimisation by ever better solutions, until none is left (Le Berre and Lonca). The two drivers
/// differ only in the door through which they state the bound.
class LinearSearch : public Strategy {
public:
    /// The engine holds the incumbent's formula. Both, and the proof, must outlive the driver.
    LinearSearch(Engine& engine, Incumbent& incumbent, const Tuning& tuning, Proof* proof)
        : engine_(engine), incumbent_(incumbent), bound_(incumbent, proof), steering_(incumbent, tuning),
          fixed_cost_(incumbent.formula()) {
        steering_.aim(engine);
    }

    std::optional<Integer> lower_bound() override { return fixed_cost_.update(engine_.fixed()); }
    void count(std::vector<Counter>& counters) const override {
        add_count(counters, "bold_steps", steering_.bold_steps());
    }

protected:
    /// Takes the model that the door shows, and rules out all that is no better.
    void improve(Door& door, std::string_view finder) {
        incumbent_.offer(door.model(), finder);
        follow_incumbent(door);
    }
    /// Follows the incumbent, if another strategy has changed it.
    void catch_up(Door& door) {
        if (solutions_seen_ != incumbent_.solutions()) {
            follow_incumbent(door);
        }
    }
    virtual void require_better(Door& door) { bound_.require_better(door); }

    Engine& engine_;

private:
    void follow_incumbent(Door& door) {
        solutions_seen_ = incumbent_.solutions();
        require_better(door);
        steering_.follow(door);
    }

    Incumbent& incumbent_;
    CostBound bound_;
    Steering steering_;
    FixedCost fixed_cost_;
    std::uint64_t solutions_seen_ = 0;
};

} // namespace ratchet
