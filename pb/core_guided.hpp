#pragma once

#include "pb/incumbent.hpp"
#include "pb/reformulation.hpp"
#include "pb/strategy.hpp"

namespace ratchet {

/// Optimisation from below, through the black-box door: assume that nothing is paid, and let each
/// core raise the lower bound until the assumptions hold.
///
/// The heaviest literals are assumed first, a stratum at a time, which also yields solutions on the
/// way. A literal too heavy for any solution better than the incumbent is fixed (Ansótegui et al. 2012).
class CoreGuidedDriver final : public Strategy {
public:
    /// The engine holds the incumbent's formula. Both, and the proof, must outlive the driver.
    CoreGuidedDriver(Engine& engine, Incumbent& incumbent, const Tuning& tuning, Proof* proof);

    /// Before the first slice, the caller may add cores that it knows of.
    Reformulation& reformulation() { return reformulation_; }

    bool advance(Budget budget) override;
    std::optional<Integer> lower_bound() override { return certified_bound_; }
    void count(std::vector<Counter>& counters) const override;

private:
    struct Core {
        std::vector<Lit> literals;
        ConstraintId id = no_id;
    };

    [[nodiscard]] std::uint64_t ticks() const { return engine_.statistics().ticks; }
    [[nodiscard]] bool gap_is_closed() const {
        return incumbent_.exists() && reformulation_.lower_bound() >= incumbent_.cost();
    }
    bool search(Budget budget);
    void pay_for_fixed_literals();
    void harden();
    void start_round();
    void lower_threshold();
    Core take_core();
    void minimise(Core& core, const std::atomic<bool>* stop);
    void resume_from(Lit failed);

    Engine& engine_;
    Incumbent& incumbent_;
    Proof* proof_;
    std::uint64_t slice_;
    Reformulation reformulation_;
    Integer certified_bound_;

    /// Literals with at least this much weight left are assumed false; absent before the first round.
    std::optional<Integer> threshold_;
    std::vector<Lit> assumptions_;
    /// When the search under these assumptions began.
    std::uint64_t call_start_ = 0;
    std::size_t fixed_seen_ = 0;
    std::vector<bool> is_hardened_;

    std::uint64_t strata_ = 0;
    std::uint64_t hardened_ = 0;
    std::uint64_t minimised_ = 0;
};

} // namespace ratchet
