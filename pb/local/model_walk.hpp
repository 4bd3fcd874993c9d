#pragma once

#include "core/model/random.hpp"
#include "pb/strategy.hpp"

namespace ratchet {

/// Walks from solution to solution, after Polosat (Nadel 2020). Each step has the engine change one literal,
/// mostly one that is paid for, and keep all else as it is where it can. Unlike a flip, such a step never
/// leaves the hard constraints, so it suits instances where those are tight. It proves nothing.
class ModelWalk final : public Strategy {
public:
    /// The engine holds the incumbent's formula without any bound, and keeps to its preferred phases.
    ModelWalk(Engine& engine, const Context& context);

    bool advance(Budget budget) override;
    [[nodiscard]] std::uint64_t ticks() const override { return engine_.statistics().ticks + own_ticks_; }

private:
    void move_to(Assignment solution, Integer cost);
    Lit choose_change();
    bool climbs_to(const Integer& cost);
    void step(Budget budget);

    Engine& engine_;
    const Context context_;
    Random random_;
    Assignment here_;
    Integer cost_;
    std::vector<Lit> cheap_;
    /// Cheap literals that were false when they were listed.
    std::vector<Lit> wishes_;
    /// Since the incumbent last changed.
    std::uint64_t passes_ = 0;
    std::uint64_t solutions_seen_ = 0;
    std::uint64_t own_ticks_ = 0;
};

} // namespace ratchet
