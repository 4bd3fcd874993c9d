#include "pb/incumbent.hpp"

namespace ratchet {

namespace {
/// With more, the first solution does not wait for the polisher's index.
constexpr std::size_t most_constraints_indexed_first = 500'000;
} // namespace

void Incumbent::inherit(Assignment values, Integer cost) {
    solution_ = std::move(values);
    cost_ = std::move(cost);
    ++solutions_;
    if (reduction_ != nullptr) {
        reduced_values_ = reduction_->project(solution_);
    }
}

void Incumbent::adopt(const Assignment& values, const Integer& cost, std::string_view finder) {
    if (!exists() || cost < cost_) {
        inherit(values, cost);
        report_(finder);
    }
}

Incumbent Incumbent::blank_copy(Report report) const {
    Incumbent copy(given_, nullptr, std::move(report));
    copy.reduction_ = reduction_;
    copy.lower_bound_ = lower_bound_;
    return copy;
}

void Incumbent::move_to(const Reduction& reduction) {
    reduction_ = &reduction;
    if (exists()) {
        reduced_values_ = reduction.project(solution_);
        improvement_id_ = linked(improvement_id_);
    }
    raise_lower_bound(objective().offset, no_id);
}

ConstraintId Incumbent::linked(ConstraintId id) {
    if (proof_ == nullptr || given_.objective.terms.empty()) {
        return id;
    }
    Derivation steps(true);
    for (const ConstraintId part : {id, reduction_ != nullptr ? reduction_->link : no_id}) {
        if (part != no_id) {
            steps.add(part, 1);
        }
    }
    return proof_->derived(steps);
}

void Incumbent::polish(std::optional<Polisher>& polisher, const Formula& formula, Assignment& model) {
    if (formula.objective.terms.empty()) {
        return;
    }
    if (!exists() && formula.constraint_count() > most_constraints_indexed_first) {
        polished_literals_ += Polisher::polish_once(formula, model);
        return;
    }
    if (!polisher) {
        polisher.emplace(formula);
    }
    polished_literals_ += polisher->polish(model);
}

bool Incumbent::offer(Assignment model, std::string_view finder) {
    model.resize(formula().variable_count);
    polish(reduction_ != nullptr ? reduced_polisher_ : given_polisher_, formula(), model);
    if (exists() && objective().cost(model) >= cost_) {
        return false;
    }
    if (reduction_ != nullptr) {
        reduced_values_ = std::move(model);
        model = reduction_->expand(reduced_values_);
        // No helper may be left paying for a soft constraint that holds.
        if (given_.first_helper < given_.variable_count) {
            polish(given_polisher_, given_, model);
        }
    }
    cost_ = given_.objective.cost(model);
    solution_ = std::move(model);
    ++solutions_;
    if (proof_ != nullptr) {
        improvement_id_ = proof_->improved(solution_);
        improvement_id_ = reduction_ != nullptr ? linked(improvement_id_) : improvement_id_;
    }
    report_(finder);
    return true;
}

void Incumbent::raise_lower_bound(const Integer& bound, ConstraintId id) {
    if (bound <= lower_bound_) {
        return;
    }
    if (proof_ != nullptr) {
        const ConstraintId old = std::exchange(lower_bound_id_, linked(id));
        proof_->bounded(lower_bound_id_, bound);
        if (old != no_id) {
            proof_->deleted(old, {});
        }
    }
    lower_bound_ = bound;
}

} // namespace ratchet
