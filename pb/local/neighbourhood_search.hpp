#pragma once

#include "pb/local/neighbourhoods.hpp"
#include "pb/strategy.hpp"

#include <array>

namespace ratchet {

/// Improves the incumbent by solving subproblems around it.
class NeighbourhoodSearch final : public Strategy {
public:
    struct Attempt {
        /// Absent if nothing better was found.
        std::optional<Assignment> best;
        bool finished = false;
        std::uint64_t ticks = 0;
    };
    /// Looks for a solution of the formula that beats the given one, within the budget.
    using Solve = std::function<Attempt(const Formula&, std::optional<Solution>, Budget)>;

    /// The engine holds the incumbent's formula and is used for propagation only. It and the guide must outlive this.
    NeighbourhoodSearch(Engine& engine, const Context& context, const FractionalGuide& guide, Solve solve);

    bool advance(Budget budget) override;
    /// What it knows of each kind of neighbourhood lasts.
    bool resume() override;
    [[nodiscard]] std::uint64_t ticks() const override { return ticks_ + engine_.statistics().ticks; }

private:
    struct Record {
        /// The part of the variables to leave open.
        double free_part = 0;
        std::uint64_t uses = 0;
        /// A fading count of improvements.
        double reward = 1;
    };

    std::size_t choose_kind();
    [[nodiscard]] Assignment centre() const;
    std::optional<Reduction> restrict_to(std::span<const Lit> kept, double free_part);
    void adapt(Record& record, bool finished, bool improved);

    Engine& engine_;
    const Context context_;
    const FractionalGuide& guide_;
    Solve solve_;
    std::optional<Neighbourhoods> neighbourhoods_;
    Random random_;
    std::array<Record, Neighbourhoods::kinds> records_;
    std::uint64_t failures_ = 0;
    std::uint64_t ticks_ = 0;
};

} // namespace ratchet
