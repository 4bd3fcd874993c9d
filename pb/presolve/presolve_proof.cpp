// The proof steps that presolve's passes have in common, after Ihalainen, Oertel, Tan, Berg, Järvisalo, Myreen and
// Nordström (2024), and Hoen, Oertel, Gleixner and Nordström (2024). They justify each deletion, to show that the new
// formula has the old one's optimum. We need only a lower bound from the new formula, since the last solution is
// checked against the input, so dropping a constraint takes no justification.

#include "pb/presolve/presolve_proof.hpp"

#include "core/model/clause.hpp"

#include <algorithm>

namespace ratchet {

void RedundanceLog::restate(std::vector<ConstraintId> also_kept) {
    if (on() && !std::exchange(is_restated_, true)) {
        std::vector<ConstraintId> lines = std::move(also_kept);
        for (std::size_t constraint = 0; constraint < formula_.constraint_count(); ++constraint) {
            lines.push_back(formula_.id(constraint));
        }
        std::ranges::sort(lines);
        proof_->keep_only(lines);
    }
}

ConstraintId RedundanceLog::add_clause(std::initializer_list<Lit> clause, const Witness& witness,
                                       std::span<const ConstraintId> summed) {
    return add(as_inequality(on() ? std::span(clause) : std::span<const Lit>()), witness, summed);
}

/// Adds "the sum is at least 0", which takes only axioms if its least value is.
void ObjectiveChange::add_line(Derivation& total, const Integer& weight, const Objective& sum) {
    if (sum.offset < 0) {
        lemmas_.push_back(proof_->implied_inequality({sum.terms, -sum.offset}));
        total.add(lemmas_.back(), weight);
        return;
    }
    for (const auto& [coefficient, lit] : sum.terms) {
        total.weaken(~lit, weight * coefficient);
    }
}

void ObjectiveChange::add(const Integer& weight, Objective sum, ConstraintId at_most) {
    if (proof_ == nullptr) {
        return;
    }
    sum.tidy();
    add_line(at_least_, weight, sum);
    difference_.offset += weight * sum.offset;
    sum.offset = -sum.offset;
    for (auto& [coefficient, lit] : sum.terms) {
        difference_.terms.push_back({weight * coefficient, lit});
        coefficient = -coefficient;
    }
    sum.tidy();
    if (at_most == no_id) {
        add_line(at_most_, weight, sum);
    } else {
        at_most_.add(at_most, weight);
        lemmas_.push_back(at_most);
    }
}

void ObjectiveChange::replace(const Integer& weight, Lit old, Lit equal) {
    if (proof_ != nullptr) {
        add(weight, {.terms = {{1, equal}, {-1, old}}, .offset = 0});
    }
}

void ObjectiveChange::fix(const Integer& weight, Lit old, bool value) {
    if (proof_ != nullptr) {
        add(weight, {.terms = {{-1, old}}, .offset = value ? 1 : 0});
    }
}

void ObjectiveChange::commit() {
    if (difference_.terms.empty()) {
        return;
    }
    const ConstraintId at_least = proof_->derived(at_least_);
    const ConstraintId at_most = proof_->derived(at_most_);
    for (const ConstraintId lemma : lemmas_) {
        proof_->deleted(lemma, {});
    }
    difference_.tidy();
    proof_->changed_objective(difference_, at_least, at_most);
    *this = ObjectiveChange(proof_);
}

} // namespace ratchet
