#pragma once

#include "core/util/range.hpp"
#include "pb/structure/matrix.hpp"

namespace ratchet {

/// Which variables bucket elimination would remove, in which order, and what it would combine for each. A factor is a
/// row of the matrix, under its own number, or the table that a step leaves, numbered on from there.
struct EliminationOrder {
    static constexpr std::uint32_t none = UINT32_MAX;
    struct Step {
        Var var = 0;
        /// The other variables of its factors, on which it leaves a table.
        Range separator;
        Range factors;
        /// The step that takes that table, if any.
        std::uint32_t parent = none;
    };

    [[nodiscard]] std::span<const Var> separator(const Step& step) const {
        return std::span(separators).subspan(step.separator.begin, step.separator.size);
    }
    [[nodiscard]] std::span<const std::uint32_t> factors(const Step& step) const {
        return std::span(buckets).subspan(step.factors.begin, step.factors.size);
    }

    std::vector<Step> steps;
    std::vector<Var> separators;
    std::vector<std::uint32_t> buckets;
    std::uint64_t ticks = 0;
};

/// No separator has more than `widest` variables. The order ends early when the budget does.
EliminationOrder order_by_least_degree(const Matrix& matrix, std::uint32_t widest, Budget budget);

} // namespace ratchet
