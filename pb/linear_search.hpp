#pragma once

#include "pb/clausal_bound.hpp"
#include "pb/cost_bound.hpp"
#include "pb/steering.hpp"

namespace ratchet {

/// Optimisation by ever better solutions, until none is left (Le Berre and Lonca). The two drivers
/// differ only in the door through which they state the bound.
class LinearSearch {
public:
    /// The engine holds the incumbent's formula. Both, and the proof, must outlive the driver.
    LinearSearch(Engine& engine, Incumbent& incumbent, const Tuning& tuning, Proof* proof)
        : engine_(engine), incumbent_(incumbent), bound_(incumbent, proof), steering_(incumbent, tuning) {
        steering_.aim(engine);
    }
    virtual ~LinearSearch() = default;

    /// Works for one slice. True when nothing beats the incumbent: it is optimal or, if there is
    /// none, the formula is unsatisfiable.
    virtual bool advance(Budget budget) = 0;

    [[nodiscard]] std::uint64_t bold_steps() const { return steering_.bold_steps(); }
    [[nodiscard]] virtual ClausalBoundStatistics clausal_bound_statistics() const { return {}; }

protected:
    /// Takes the model that the door shows, and rules out all that is no better.
    void improve(Door& door, std::string_view finder) {
        incumbent_.offer(door.model(), finder);
        require_better(door);
        steering_.follow(door);
    }
    virtual void require_better(Door& door) { bound_.require_better(door); }

    Engine& engine_;

private:
    Incumbent& incumbent_;
    CostBound bound_;
    Steering steering_;
};

} // namespace ratchet
