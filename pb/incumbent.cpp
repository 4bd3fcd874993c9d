#include "pb/incumbent.hpp"

namespace ratchet {

bool Incumbent::offer(Assignment model, std::string_view finder) {
    model.resize(formula_.variable_count);
    if (!objective().terms.empty()) {
        if (!polisher_) {
            polisher_.emplace(formula_);
        }
        polished_literals_ += polisher_->polish(model);
    }
    Integer cost = objective().cost(model);
    if (exists() && cost >= cost_) {
        return false;
    }
    values_ = std::move(model);
    cost_ = std::move(cost);
    ++solutions_;
    if (proof_ != nullptr) {
        improvement_id_ = proof_->improved(values_);
    }
    report_(finder);
    return true;
}

} // namespace ratchet
