#pragma once

#include "core/util/stamps.hpp"
#include "pb/integer/integer_columns.hpp"
#include "pb/strategy.hpp"

namespace ratchet {

/// Propagates the bounds of a formula's integers for a search that holds its bits. It logs no proof.
class BoundPropagator final : public Listener {
public:
    /// Attaches itself to the engine, which holds the incumbent's formula and is not retractable. The context must
    /// outlive this. Throws Interrupted at a stop.
    BoundPropagator(Engine& engine, const Context& context, Terminator* stop);

    /// Whether most constraints tie several integers together under an indicator, as in scheduling and packing.
    /// Neither the LP nor a search on the bits makes much of those.
    [[nodiscard]] static bool is_disjunctive(const Formula& formula);

    void on_model(GrayBox& /*search*/) override {}
    void on_fixpoint(GrayBox& search) override;
    [[nodiscard]] Lit refine_decision(const Trail& trail, Lit lit) const override;

private:
    /// An integer, or with the lowest bit set its distance from its upper end. Only lower bounds are kept.
    using View = std::uint32_t;
    static constexpr std::uint32_t absent = UINT32_MAX;

    struct ViewTerm {
        std::int64_t coefficient = 0;
        View view = 0;
    };
    struct Row {
        std::vector<ViewTerm> views;
        /// By falling coefficient.
        std::vector<SmallTerm> literals;
        /// With every view at its range and every literal true.
        std::int64_t full_slack = 0;
    };
    struct Watch {
        std::uint32_t row = 0;
        /// A literal that satisfies the row alone, if it has one.
        Lit indicator;
    };
    /// A rise of a view's lower bound.
    struct Step {
        std::int64_t value = 0;
        View view = 0;
        /// The view's step before.
        std::uint32_t previous = absent;
        /// Absent if the bits show it.
        std::uint32_t row = absent;
        /// The length of the trail at the time.
        std::uint32_t assigned = 0;
        /// In the explanation under way: the bound that is wanted of it.
        std::int64_t needed = 0;
    };
    /// The part of the trail that one fixpoint took in.
    struct Stretch {
        Trail::Moment moment;
        std::uint32_t first_literal = 0;
        std::uint32_t first_step = 0;
    };

    void add_row(BasicInequality<std::int64_t> inequality);
    void add_cost_row();
    void follow_incumbent(GrayBox& search);
    [[nodiscard]] std::int64_t range_of(View view) const { return integers_[view / 2].range; }
    void undo_stretch();
    void enqueue(std::span<const Watch> watches, const Trail& trail);
    bool propagate_queues(bool holds, const Trail& trail);
    bool raise(View view, std::int64_t value, std::uint32_t row, const Trail& trail);
    bool take_in(Lit lit, const Trail& trail);
    bool propagate(std::uint32_t number, const Trail& trail);

    void need(View view, std::int64_t value);
    void explain_row(const Row& row, std::int64_t most, std::uint32_t before, View skipped, const Trail& trail);
    void explain_bits(const Step& step, const Trail& trail);
    void finish_explanation(const Trail& trail);
    void add_false(Lit lit, const Trail& trail);

    const Context& context_;
    const IntegerColumns integers_;
    /// There are enough other variables to decide first.
    bool defers_bits_ = false;
    std::vector<bool> prefers_high_;
    std::vector<Row> rows_;
    /// The rows that lose slack when a view's bound rises, and when a literal becomes true.
    std::vector<std::vector<Watch>> by_view_;
    std::vector<std::vector<Watch>> by_literal_;
    /// The row that says "cheaper than the incumbent"; absent if the objective has no integer.
    std::uint32_t cost_row_ = absent;
    std::uint64_t version_seen_ = 0;

    /// By view.
    std::vector<std::int64_t> bounds_;
    std::vector<std::uint32_t> last_steps_;
    std::vector<Step> steps_;
    std::size_t root_steps_ = 0;
    std::vector<Stretch> stretches_;
    std::uint32_t position_ = 0;
    std::vector<std::uint32_t> queue_;
    /// Rows whose indicator is open. They raise no bound, so they wait until the others have finished.
    std::vector<std::uint32_t> late_queue_;
    /// By row.
    std::vector<std::uint8_t> is_queued_;

    /// A heap of the steps that are still to be explained, the latest first.
    std::vector<std::uint32_t> wanted_;
    std::vector<Lit> clause_;
    Stamps in_clause_;
    Stamps is_implied_;
    ClauseList implications_;
    std::uint64_t ticks_ = 0;
};

} // namespace ratchet
