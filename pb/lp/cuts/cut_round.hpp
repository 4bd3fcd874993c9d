#pragma once

#include "pb/lp/cuts/rounding.hpp"
#include "pb/lp/relaxation.hpp"

namespace ratchet {

/// Collects the cuts found at one optimum of the relaxation, and picks the deepest that differ enough.
class CutRound {
public:
    CutRound(Relaxation& lp, ProofLog& log) : relaxation(lp), proof(log), sum(lp.matrix().variable_count(), log.on()) {}

    [[nodiscard]] auto is_high() const {
        return
            [this](Lit lit) { return relaxation.value(lit) > 0.5 || (relaxation.value(lit) == 0.5 && lit.negated()); };
    }
    /// By the strongest rounding that the proof allows. Returns what round_mixed() does, or 0 for a division.
    template <class IsHigh> Int128 round(Draft& draft, Int128 divisor, IsHigh high) {
        ticks += 2 * draft.row.terms.size();
        if (!proof.on()) {
            return round_mixed(draft.row, divisor, high);
        }
        round_by_division(draft, divisor, high);
        return 0;
    }
    /// The sum so far.
    [[nodiscard]] Draft draft() const;

    /// How far the optimum is on the wrong side of the draft, once that is saturated.
    [[nodiscard]] double depth(const WideInequality& row) const;
    /// The counter goes up if the cut is taken.
    void offer(Draft draft, std::uint64_t& counter);
    /// Adds the best to the relaxation. False if there are none.
    bool finish(std::size_t most);

    Relaxation& relaxation;
    ProofLog& proof;
    /// For any separator to use.
    Combination sum;
    std::uint64_t ticks = 0;
    bool takes_long_cuts = true;

private:
    struct Candidate {
        Draft draft;
        double depth = 0;
        std::uint64_t* counter = nullptr;
    };

    void narrow(Draft& draft) const;

    std::vector<Candidate> candidates_;
};

} // namespace ratchet
