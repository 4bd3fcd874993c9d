#pragma once

#include "core/model/formula.hpp"

#include <vector>

namespace ratchet {

/// Lowers a model's cost by clearing costly literals that no constraint needs. Linear search would
/// otherwise spend a whole round on each, and pay for soft constraints that in fact hold.
class Polisher {
public:
    /// The formula must outlive the polisher.
    explicit Polisher(const Formula& formula);

    /// Returns the number of literals cleared.
    std::size_t polish(Assignment& values);

private:
    /// A constraint's part in one term of the objective.
    struct Use {
        std::uint32_t constraint = 0;
        /// What its slack loses when the costly literal is cleared; negative for a gain.
        Integer loss;
    };

    [[nodiscard]] Integer slack(std::uint32_t constraint, const Assignment& values) const;
    bool clear(std::size_t term, Assignment& values);

    const Formula& formula_;
    /// The uses of objective term `i` are those from `first_uses_[i]` to `first_uses_[i + 1]`.
    std::vector<std::size_t> first_uses_;
    std::vector<Use> uses_;
    /// For each constraint, clauses first; worked out when first needed in a round.
    std::vector<Integer> slacks_;
    std::vector<bool> slack_known_;
};

} // namespace ratchet
