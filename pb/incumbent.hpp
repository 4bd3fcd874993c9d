#pragma once

#include "core/model/formula.hpp"
#include "core/proof/proof.hpp"
#include "pb/polisher.hpp"

#include <functional>
#include <optional>
#include <string_view>

namespace ratchet {

/// The best solution of a Formula so far, shared by the strategies that work on it.
class Incumbent {
public:
    /// Called with the name of the strategy after each improvement.
    using Report = std::function<void(std::string_view finder)>;

    /// The formula and the proof, if any, must outlive the incumbent.
    Incumbent(const Formula& formula, Proof* proof, Report report)
        : formula_(formula), proof_(proof), report_(std::move(report)) {}

    /// Polishes a model, and keeps it if it is then the best. Values past the formula's are dropped.
    bool offer(Assignment model, std::string_view finder);

    [[nodiscard]] const Formula& formula() const { return formula_; }
    [[nodiscard]] const Objective& objective() const { return formula_.objective; }
    [[nodiscard]] bool exists() const { return solutions_ > 0; }
    [[nodiscard]] const Assignment& values() const { return values_; }
    [[nodiscard]] const Integer& cost() const { return cost_; }
    /// The proof's line for "the cost is below cost()".
    [[nodiscard]] ConstraintId improvement_id() const { return improvement_id_; }

    [[nodiscard]] std::uint64_t solutions() const { return solutions_; }
    [[nodiscard]] std::uint64_t polished_literals() const { return polished_literals_; }

private:
    const Formula& formula_;
    Proof* proof_;
    Report report_;
    /// Built for the first model, so that an instance without one never pays for it.
    std::optional<Polisher> polisher_;
    Assignment values_;
    Integer cost_;
    ConstraintId improvement_id_ = no_id;
    std::uint64_t solutions_ = 0;
    std::uint64_t polished_literals_ = 0;
};

} // namespace ratchet
