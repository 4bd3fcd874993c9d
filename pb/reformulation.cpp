#include "pb/reformulation.hpp"

#include <algorithm>

namespace ratchet {

Reformulation::Reformulation(Engine& engine, const Objective& objective, Proof* proof)
    : engine_(engine), proof_(proof), lower_bound_(objective.offset) {
    for (const auto& [coefficient, lit] : objective.terms) {
        add_literal(lit, coefficient, no_core);
    }
}

void Reformulation::add_literal(Lit lit, const Integer& weight, std::size_t counts) {
    if (lit.var() >= last_counter_of_.size()) {
        last_counter_of_.resize(lit.var() + 1, no_core);
        weights_.resize(2 * last_counter_of_.size());
    }
    literals_.push_back(lit);
    weights_[lit.index()] = weight;
    last_counter_of_[lit.var()] = counts;
}

void Reformulation::add_core(std::span<const Lit> core, std::uint32_t least, ConstraintId id) {
    const Integer paid =
        weight(*std::min_element(core.begin(), core.end(), [&](Lit a, Lit b) { return weight(a) < weight(b); }));
    lower_bound_ += paid * std::int64_t{least};
    for (const Lit lit : core) {
        weights_[lit.index()] -= paid;
        if (const std::size_t counted = std::exchange(last_counter_of_[lit.var()], no_core); counted != no_core) {
            waiting_.push_back(counted);
        }
    }
    if (least < core.size()) {
        waiting_.push_back(cores_.size());
    }
    cores_.push_back({{core.begin(), core.end()}, paid, least, id});
}

void Reformulation::relax() {
    for (const std::size_t index : std::exchange(waiting_, {})) {
        add_counter(index);
    }
}

/// The search needs only "too many true literals make the variable true". The proof has the converse too.
void Reformulation::add_counter(std::size_t index) {
    Core& core = cores_[index];
    const std::int64_t count = ++core.counted;
    const std::int64_t others = std::ssize(core.literals) - count + 1;
    const Lit reached = Lit::positive(engine_.add_variables(1));
    ++counting_variables_;

    Inequality fewer{.terms = {{others, reached}}, .degree = others};
    for (const Lit lit : core.literals) {
        fewer.terms.push_back({1, ~lit});
    }
    if (proof_ != nullptr) {
        Inequality enough{.terms = {{count, ~reached}}, .degree = count};
        for (const Lit lit : core.literals) {
            enough.terms.push_back({1, lit});
        }
        proof_->introduce(reached.var());
        const ConstraintId enough_id = proof_->defining(enough);
        fewer.id = proof_->defining(fewer);
        Derivation steps(true);
        steps.start(enough_id);
        steps.add(core.id, count - 1);
        steps.divide(count);
        core.id = proof_->derived(steps);
    }
    normalise(fewer);
    engine_.add(std::move(fewer));
    add_literal(reached, core.weight, core.counted < core.literals.size() ? index : no_core);
}

void Reformulation::add_cores_to(Derivation& steps) const {
    for (const Core& core : cores_) {
        steps.add(core.id, core.weight);
    }
}

void Reformulation::certify() {
    if (proof_ == nullptr) {
        return;
    }
    Derivation steps(true);
    steps.start(cores_.front().id);
    steps.multiply(cores_.front().weight);
    for (const Core& core : std::span(cores_).subspan(1)) {
        steps.add(core.id, core.weight);
    }
    const ConstraintId old = std::exchange(certificate_, proof_->derived(steps));
    proof_->bounded(certificate_, lower_bound_);
    if (old != no_id) {
        proof_->deleted(old, {});
    }
}

} // namespace ratchet
