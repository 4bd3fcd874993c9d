#include "core/proof/proof_lane.hpp"

#include <algorithm>

namespace ratchet {

std::span<const Lit> ProofLane::rename(std::span<const Lit> literals) {
    literals_.resize(literals.size());
    std::transform(literals.begin(), literals.end(), literals_.begin(), [this](Lit lit) { return rename(lit); });
    return literals_;
}

ConstraintId ProofLane::defining(const Inequality& inequality) {
    Inequality renamed = inequality;
    for (WeightedLit& term : renamed.terms) {
        term.literal = rename(term.literal);
    }
    return shared_.defining(renamed);
}

ConstraintId ProofLane::derived(const Derivation& derivation) {
    const auto is_own = [this](const Derivation::Step& step) {
        return step.operation == Derivation::Operation::axiom && Lit::from_index(step.operand).var() >= common_;
    };
    if (std::none_of(derivation.steps().begin(), derivation.steps().end(), is_own)) {
        return shared_.derived(derivation);
    }
    Derivation renamed = derivation;
    renamed.rename_literals([this](Lit lit) { return rename(lit); });
    return shared_.derived(renamed);
}

} // namespace ratchet
