#pragma once

#include "core/model/formula.hpp"
#include "core/proof/proof.hpp"
#include "pb/polisher.hpp"
#include "pb/reduction.hpp"

#include <functional>
#include <optional>
#include <string_view>

namespace ratchet {

/// The best solution of a Formula so far and the best lower bound, shared by the strategies that work on it.
class Incumbent {
public:
    /// Called with the name of the strategy after each improvement.
    using Report = std::function<void(std::string_view finder)>;

    /// The formula and the proof, if any, must outlive the incumbent.
    Incumbent(const Formula& formula, Proof* proof, Report report)
        : given_(formula), proof_(proof), report_(std::move(report)), lower_bound_(formula.objective.offset) {}

    /// Starts from a cost that is known to be reached, and values to stay near. Not under a proof.
    void inherit(Assignment values, Integer cost);
    /// Takes over a solution() that another incumbent has found, if it is better. Not under a proof.
    void adopt(const Assignment& values, const Integer& cost, std::string_view finder);
    /// An empty incumbent of the same formula and reduction, for another thread.
    [[nodiscard]] Incumbent blank_copy(Report report) const;
    /// From now on, all but solution() is in the terms of the reduction, which must outlive this.
    void move_to(const Reduction& reduction);

    /// Polishes a model, and keeps it if it is then the best. Values past the formula's are dropped.
    bool offer(Assignment model, std::string_view finder);
    /// Weakening the line `id`, which stays the caller's, shows that no better solution costs less than this.
    void raise_lower_bound(const Integer& bound, ConstraintId id);

    [[nodiscard]] const Formula& formula() const { return reduction_ != nullptr ? reduction_->formula() : given_; }
    [[nodiscard]] const Objective& objective() const { return formula().objective; }
    [[nodiscard]] bool exists() const { return solutions_ > 0; }
    /// A solution that is inherited, or from before a reduction, may break some of formula()'s constraints.
    [[nodiscard]] const Assignment& values() const { return reduction_ != nullptr ? reduced_values_ : solution_; }
    /// Of the formula first given.
    [[nodiscard]] const Assignment& solution() const { return solution_; }
    [[nodiscard]] const Integer& cost() const { return cost_; }
    /// A better solution pays less than this past the objective's offset. At least 0, and at most `most`.
    [[nodiscard]] std::int64_t allowance(std::int64_t most) const {
        return exists() ? std::clamp(cost_ - objective().offset, Integer(), Integer(most)).to_int64() : most;
    }
    /// The proof's line for "the cost is below cost()".
    [[nodiscard]] ConstraintId improvement_id() const { return improvement_id_; }
    /// Holds for every solution that is better than the incumbent.
    [[nodiscard]] const Integer& lower_bound() const { return lower_bound_; }
    [[nodiscard]] bool is_optimal() const { return exists() && lower_bound_ >= cost_; }

    [[nodiscard]] std::uint64_t solutions() const { return solutions_; }
    [[nodiscard]] std::uint64_t polished_literals() const { return polished_literals_; }

private:
    void polish(std::optional<Polisher>& polisher, const Formula& formula, Assignment& model);
    /// A new line: this one plus the reduction's link.
    ConstraintId linked(ConstraintId id);

    const Formula& given_;
    const Reduction* reduction_ = nullptr;
    Proof* proof_;
    Report report_;
    // Built when first needed, so that an instance without a model never pays for them.
    std::optional<Polisher> given_polisher_;
    std::optional<Polisher> reduced_polisher_;
    Assignment solution_;
    Assignment reduced_values_;
    Integer cost_;
    ConstraintId improvement_id_ = no_id;
    Integer lower_bound_;
    ConstraintId lower_bound_id_ = no_id;
    std::uint64_t solutions_ = 0;
    std::uint64_t polished_literals_ = 0;
};

} // namespace ratchet
