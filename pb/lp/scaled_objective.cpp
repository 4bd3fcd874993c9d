#include "pb/lp/scaled_objective.hpp"

#include "core/store/trail.hpp"

namespace ratchet {

ScaledObjective::ScaledObjective(const Incumbent& incumbent, const Trail& trail, ProofLog& proof)
    : incumbent_(incumbent), proof_(proof), base_(incumbent.objective().offset) {
    for (const WeightedLit& term : incumbent.objective().terms) {
        if (trail.is_open(term.literal)) {
            open_.push_back(term);
        } else {
            fixed_.emplace_back(term, trail.is_true(term.literal) ? term.literal : ~term.literal);
            base_ += trail.is_true(term.literal) ? term.coefficient : Integer();
        }
    }
    unit_ = std::max(common_divisor(open_), Integer(1));
    if (!open_.empty()) {
        unit_ *= open_.front().coefficient / unit_ / (std::int64_t{1} << Matrix::coefficient_bits) + 1;
    }
    for (const auto& [coefficient, lit] : open_) {
        if (const std::int64_t units = (coefficient / unit_).to_int64(); units > 0) {
            terms_.push_back({units, lit});
            savings_.push_back({units, ~lit});
            total_ += units;
        }
    }
}

bool ScaledObjective::update() {
    if (!incumbent_.exists() || std::exchange(version_seen_, incumbent_.version()) == incumbent_.version()) {
        return false;
    }
    const Integer allowance = incumbent_.cost() - base_;
    if (allowance <= 0 || allowance > unit_ * total_) {
        // In the first case, the bound refutes the search before it comes to the LP.
        return false;
    }
    limit_ = ((allowance - 1) / unit_).to_int64();
    if (proof_.on()) {
        Derivation steps(true);
        steps.start(incumbent_.improvement_id());
        for (const auto& [term, holds] : fixed_) {
            if (holds == term.literal) {
                steps.add(proof_.unit(holds), term.coefficient);
            } else {
                steps.weaken(holds, term.coefficient);
            }
        }
        for (const auto& [coefficient, lit] : open_) {
            if (const Integer remainder = coefficient % unit_; remainder != 0) {
                steps.weaken(~lit, remainder);
            }
        }
        steps.divide(unit_);
        limit_id_ = proof_.derived(steps);
    }
    return true;
}

/// Literal axioms make up the difference between the rows and the objective.
void ScaledObjective::raise_lower_bound(Incumbent& incumbent, const Trail& trail, const WideInequality& rows,
                                        Derivation steps, Int128 factor) {
    Combination difference(incumbent.formula().variable_count, false);
    difference.add(rows);
    difference.add({.terms = savings_}, factor);
    WideInequality excess;
    difference.extract(excess);
    Int128 sum = excess.degree + factor * total_;
    for (const auto& [coefficient, lit] : excess.terms) {
        if (trail.is_false(lit)) {
            steps.add(proof_.unit(~lit), coefficient);
        } else {
            sum -= coefficient;
            steps.weaken(lit, coefficient);
        }
    }
    const Integer bound = base_ + unit_ * Integer(divide_up(sum, factor));
    if (sum <= 0 || bound <= incumbent.lower_bound()) {
        return;
    }
    steps.divide(factor);
    steps.multiply(unit_);
    for (const auto& [term, holds] : fixed_) {
        if (holds == term.literal) {
            steps.add(proof_.unit(holds), term.coefficient);
        }
    }
    const ConstraintId id = proof_.derived(steps);
    incumbent.raise_lower_bound(bound, id);
    proof_.deleted(id, {});
}

} // namespace ratchet
