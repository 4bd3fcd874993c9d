#pragma once

#include "core/model/formula.hpp"

namespace ratchet {

/// The cost of the objective's literals that an engine has fixed. Whatever is fixed under the bound
/// holds in every solution better than the incumbent, so the lower of the two is a lower bound.
class FixedCost {
public:
    explicit FixedCost(const Formula& formula) : weights_(2 * std::size_t{formula.variable_count}) {
        cost_ = formula.objective.offset;
        for (const auto& [coefficient, lit] : formula.objective.terms) {
            weights_[lit.index()] = coefficient;
        }
    }

    /// `fixed` only ever grows at its end.
    const Integer& update(std::span<const Lit> fixed) {
        for (; counted_ < fixed.size(); ++counted_) {
            if (fixed[counted_].index() < weights_.size()) {
                cost_ += weights_[fixed[counted_].index()];
            }
        }
        return cost_;
    }

private:
    std::vector<Integer> weights_;
    Integer cost_;
    std::size_t counted_ = 0;
};

} // namespace ratchet
