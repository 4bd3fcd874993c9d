#pragma once

#include "maxsat/oll/core_boosted_search.hpp"
#include "maxsat/oll/core_finder.hpp"
#include "maxsat/oll/reformulation.hpp"

namespace ratchet {

/// Core-guided optimisation, through the black-box door.
class Oll final : public Strategy {
public:
    /// The engine holds the incumbent's formula, and must outlive this.
    Oll(Engine& engine, const Context& context, Terminator* stop = nullptr);

    bool advance(Budget budget) override;
    /// Cores are facts about literals and not about weights, so they last.
    bool resume() override;
    [[nodiscard]] std::uint64_t ticks() const override { return engine_.statistics().ticks + own_ticks_; }
    [[nodiscard]] std::optional<double> dual_bound() const override { return reformulation_.lower_bound().to_double(); }

private:
    [[nodiscard]] bool gap_is_closed() const {
        return incumbent_.exists() && reformulation_.lower_bound() >= incumbent_.cost();
    }
    [[nodiscard]] bool is_boost_due() const;
    bool boost(Budget budget);
    bool search(Budget budget);
    void add_unit_cores();
    void harden();
    void prefer_cheap_values();
    void start_round(Terminator* stop);
    void lower_threshold();
    bool use_cores(Terminator* stop);
    void exhaust(std::size_t first_output, Terminator* stop);
    void rotate_assumptions_to(Lit failed);

    Engine& engine_;
    const Context context_;
    Incumbent& incumbent_;
    Proof* proof_;
    std::uint64_t slice_;
    Reformulation reformulation_;
    const CoreWeights& weights_ = reformulation_.weights();
    CoreFinder finder_{engine_, context_, weights_};
    std::optional<CoreBoostedSearch> boosted_;

    /// Literals with at least this much weight left are assumed false; absent before the first round.
    std::optional<Integer> threshold_;
    /// Until the count of cores reaches this, there is only one stratum.
    std::uint64_t stratify_at_ = 0;
    std::vector<Lit> assumptions_;
    /// When the search under these assumptions began.
    std::uint64_t sat_call_start_ = 0;
    /// Of core-boosted search since then.
    std::uint64_t boost_ticks_ = 0;
    bool has_soft_cliques_ = false;
    /// Whether most cores of the last failed call were dropped, since they shared literals with smaller ones.
    bool cores_overlapped_ = false;
    std::size_t fixed_seen_ = 0;
    std::vector<bool> is_hardened_;
    /// The work on the assumptions: with many easy cores it is most of the work.
    std::uint64_t own_ticks_ = 0;
    std::uint64_t exhaustion_ticks_ = 0;
};

} // namespace ratchet
