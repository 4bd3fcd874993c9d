#pragma once

#include "core/proof/derivation.hpp"
#include "core/propagate/database.hpp"

namespace ratchet {

/// The inequality under construction in cutting-planes analysis.
class ConflictSide {
public:
    ConflictSide(const Trail& trail, Statistics& statistics) : trail_(trail), statistics_(statistics) {}

    /// Starts again from a falsified inequality without fixed literals.
    void assign(const SmallInequality& inequality, Derivation& steps);
    /// Adds a multiple of an inequality. The products must stay below 2^62.
    void add(const SmallInequality& inequality, std::int64_t factor);
    void saturate(Derivation& steps);
    void extract(Inequality& into) const;

    /// Moves to the level of the latest false literal before `end`; 0 if there is none.
    void enter_level_before(std::uint32_t end);
    /// For a conflict side that is falsified below its level.
    std::uint32_t first_falsified_level();
    /// The frontier is the false literals of the level, as far back as analysis has come. Returns the trail literal
    /// that falsified the latest of them, which is before `end`.
    Lit latest_of_frontier(std::uint32_t end);
    [[nodiscard]] Int128 frontier_sum() const { return frontier_sum_; }
    /// Whether a literal of the frontier would be implied at the level below.
    bool is_asserting();
    /// To the position of the frontier's latest literal, which then no longer counts as false.
    void move_back_to(std::uint32_t end);

    [[nodiscard]] std::uint32_t level() const { return level_; }
    [[nodiscard]] Int128 slack_below_level() const { return lasting_sum_ - degree_; }
    /// 0 if the literal does not occur, even if its negation does.
    [[nodiscard]] std::int64_t coefficient(Lit lit) const {
        const std::int64_t signed_coefficient = entries_[lit.var()].coefficient;
        return std::max<std::int64_t>(lit.negated() ? -signed_coefficient : signed_coefficient, 0);
    }
    [[nodiscard]] bool is_saturated(Lit lit) const { return coefficient(lit) >= degree_; }
    /// No coefficient is above this.
    [[nodiscard]] std::int64_t coefficient_bound() const { return coefficient_bound_; }
    [[nodiscard]] bool may_have_saturated_literals() const { return coefficient_bound_ >= degree_; }

private:
    struct Entry {
        /// Negative for a negated literal.
        std::int64_t coefficient = 0;
        bool listed = false;
        bool in_frontier = false;
    };

    [[nodiscard]] Lit literal(Var var) const { return {var, entries_[var].coefficient < 0}; }
    /// Whether the literal is not false below the level.
    [[nodiscard]] bool lasts(Lit lit) const { return !trail_.is_false(lit) || trail_.level(lit) >= level_; }
    [[nodiscard]] bool is_in_frontier(Lit lit) const {
        return trail_.is_false_before(lit, end_) && trail_.level(lit) == level_;
    }
    void clip(Var var);

    const Trail& trail_;
    Statistics& statistics_;
    std::vector<Entry> entries_;
    std::vector<Var> variables_;
    /// May also hold variables that have left the frontier.
    std::vector<Var> frontier_;
    Int128 frontier_sum_ = 0;
    /// No coefficient of the frontier is above this.
    std::int64_t frontier_coefficient_bound_ = 0;
    std::uint32_t end_ = 0;
    /// The variables that the last addition took past the degree as it was before.
    std::vector<Var> grown_;
    Int128 degree_ = 0;
    /// The degree when the conflict side was last saturated.
    Int128 saturated_degree_ = 0;
    std::int64_t coefficient_bound_ = 0;
    std::uint32_t level_ = 0;
    Int128 lasting_sum_ = 0;
};

} // namespace ratchet
