#pragma once

#include "pb/strategy.hpp"

namespace ratchet {

/// Solves a small system of equalities, on which learning and the LP see next to nothing, by listing sums.
/// With few variables, it lists the sums of each half of them and matches the lists (Horowitz and Sahni 1974).
/// With one equality and no objective, it marks every sum that can be reached (Bellman 1957). It logs no proof.
class EqualSums final : public Strategy {
public:
    [[nodiscard]] static bool suits(const Formula& formula);
    explicit EqualSums(const Context& context) : context_(context) {}

    /// Does it all in one go, so it should come late enough for that to be fair.
    bool advance(Budget budget) override;
    [[nodiscard]] std::uint64_t ticks() const override { return ticks_; }
    [[nodiscard]] bool has_given_up() const override { return ticks_ > 0; }

    /// About what advance() takes on a formula that suits.
    [[nodiscard]] static std::uint64_t ticks_for(const Formula& formula);

private:
    bool match_halves(const Budget& budget);
    bool mark_sums(const Budget& budget);

    const Context context_;
    std::uint64_t ticks_ = 0;
};

} // namespace ratchet
