#pragma once

#include "pb/cost_bound.hpp"
#include "pb/fixed_cost.hpp"
#include "pb/steering.hpp"
#include "pb/strategy.hpp"

namespace ratchet {

/// Optimisation by ever better solutions, until none is left (Le Berre and Lonca). The drivers differ
/// in the door through which they state the bound, and in what else they do to the search.
class LinearSearch : public Strategy {
public:
    /// The engine holds the incumbent's formula, and must outlive the driver.
    LinearSearch(Engine& engine, const Context& context)
        : engine_(engine), context_(context), bound_(context.incumbent, context.proof), steering_(context),
          fixed_cost_(context) {
        steering_.aim(engine);
    }

    [[nodiscard]] std::uint64_t ticks() const override { return engine_.statistics().ticks; }

protected:
    /// Takes the model that the door shows, and rules out all that is no better.
    void improve(Door& door, std::string_view finder) {
        fixed_cost_.update(door.fixed());
        context_.incumbent.offer(door.model(), finder);
        follow_incumbent(door);
    }
    /// Before each slice: follows the incumbent, if another strategy has changed it.
    void catch_up() {
        fixed_cost_.update(engine_.fixed());
        if (solutions_seen_ != context_.incumbent.solutions()) {
            follow_incumbent(engine_);
        }
    }
    virtual void require_better(Door& door) { bound_.require_better(door); }
    virtual void steer(Door& door) { steering_.follow(door); }

    Engine& engine_;
    const Context context_;

private:
    void follow_incumbent(Door& door) {
        solutions_seen_ = context_.incumbent.solutions();
        require_better(door);
        steer(door);
    }

    CostBound bound_;
    Steering steering_;
    FixedCost fixed_cost_;
    std::uint64_t solutions_seen_ = 0;
};

} // namespace ratchet
