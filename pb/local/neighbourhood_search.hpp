#pragma once

#include "pb/local/neighbourhoods.hpp"
#include "pb/strategy.hpp"

#include <array>

namespace ratchet {

/// Large neighbourhood search (Shaw 1998): fixes most variables as the incumbent has them, with
/// propagation, and has the small problem that is left solved. Each kind of neighbourhood grows while its
/// problems get solved and shrinks while they do not, and the kinds that pay are used most.
/// Before the first solution it searches around the linear relaxation's optimum. It proves nothing.
class NeighbourhoodSearch final : public Strategy {
public:
    struct Attempt {
        bool finished = false;
        std::uint64_t ticks = 0;
    };
    /// Works on the incumbent's formula, within the budget.
    using Solve = std::function<Attempt(Incumbent&, Budget)>;

    /// The engine holds the incumbent's formula and is used for propagation only. It and the guide must outlive this.
    NeighbourhoodSearch(Engine& engine, const Context& context, const FractionalGuide& guide, Solve solve);

    bool advance(Budget budget) override;
    [[nodiscard]] std::uint64_t ticks() const override { return ticks_ + engine_.statistics().ticks; }

private:
    struct Record {
        /// The part of the variables to leave open.
        double openness = 0;
        std::uint64_t uses = 0;
        /// A fading count of improvements.
        double luck = 1;
    };

    std::size_t choose_kind();
    [[nodiscard]] Assignment centre() const;
    std::optional<Reduction> restrict_to(std::span<const Lit> kept, double openness);
    void adapt(Record& record, bool finished, bool improved);

    Engine& engine_;
    const Context context_;
    const FractionalGuide& guide_;
    Solve solve_;
    Neighbourhoods neighbourhoods_;
    Random random_;
    std::array<Record, Neighbourhoods::kinds> records_;
    std::uint64_t failures_ = 0;
    std::uint64_t ticks_ = 0;
};

} // namespace ratchet
