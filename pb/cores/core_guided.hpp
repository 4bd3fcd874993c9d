#pragma once

#include "pb/cores/core_finder.hpp"
#include "pb/cores/reformulation.hpp"

namespace ratchet {

/// Optimisation from below, through the black-box door: assume that nothing is paid, and let each
/// core raise the lower bound until the assumptions hold.
///
/// The heaviest literals are assumed first, a stratum at a time, which also yields solutions on the
/// way. A literal too heavy for any solution better than the incumbent is fixed (Ansótegui et al. 2012).
class CoreGuidedDriver final : public Strategy {
public:
    /// The engine holds the incumbent's formula, and must outlive the driver.
    CoreGuidedDriver(Engine& engine, const Context& context);

    /// Before the first slice, the caller may add cores that it knows of.
    Reformulation& reformulation() { return reformulation_; }

    bool advance(Budget budget) override;
    [[nodiscard]] std::uint64_t ticks() const override { return engine_.statistics().ticks + own_ticks_; }
    [[nodiscard]] std::optional<double> reach() const override { return reformulation_.lower_bound().to_double(); }

private:
    [[nodiscard]] bool gap_is_closed() const {
        return incumbent_.exists() && reformulation_.lower_bound() >= incumbent_.cost();
    }
    bool search(Budget budget);
    void pay_for_fixed_literals();
    void harden();
    void start_round();
    void lower_threshold();
    bool use_cores(const std::atomic<bool>* stop);
    void exhaust(std::size_t first_counter);
    void resume_from(Lit failed);

    Engine& engine_;
    const Context context_;
    Incumbent& incumbent_;
    Proof* proof_;
    std::uint64_t slice_;
    Reformulation reformulation_;
    const CoreWeights& weights_ = reformulation_.weights();
    CoreFinder finder_{engine_, context_, weights_};

    /// Literals with at least this much weight left are assumed false; absent before the first round.
    std::optional<Integer> threshold_;
    std::vector<Lit> assumptions_;
    /// When the search under these assumptions began.
    std::uint64_t call_start_ = 0;
    std::size_t fixed_seen_ = 0;
    std::vector<bool> is_hardened_;
    /// The work on the assumptions: with many easy cores it is most of the work.
    std::uint64_t own_ticks_ = 0;
    std::uint64_t exhaustion_ticks_ = 0;
};

} // namespace ratchet
