#include "pb/cores/reformulation.hpp"

#include "core/proof/proof_log.hpp"

#include <algorithm>

namespace ratchet {

namespace {
/// A totalizer has about twice this many clauses: the core's literals times the count.
constexpr std::size_t largest_totalizer = 5000;
} // namespace

Reformulation::Reformulation(Engine& engine, const Context& context)
    : engine_(engine), context_(context),
      prefers_clauses_(context.settings.tuning.totalizers && is_clausal(context.incumbent.formula())),
      lower_bound_(context.incumbent.objective().offset) {
    for (const auto& [coefficient, lit] : context.incumbent.objective().terms) {
        weights_.add(lit, coefficient);
    }
}

void Reformulation::add_core(std::span<const Lit> core, std::uint32_t least, ConstraintId id) {
    const Integer paid = weights_.charge(cores_.size(), core, least);
    ++context_.counts.cores;
    lower_bound_ += paid * std::int64_t{least};
    cores_.push_back({{core.begin(), core.end()}, paid, least, id});
}

void Reformulation::relax() {
    for (const std::size_t index : weights_.take_waiting()) {
        add_counter(index);
    }
}

void Reformulation::add_counter(std::size_t index) {
    Core& core = cores_[index];
    const std::uint32_t count = ++core.counted;
    if (!core.counter) {
        const bool in_clauses = prefers_clauses_ && count * core.literals.size() <= largest_totalizer &&
                                2 * count <= core.literals.size() + 2;
        core.counter = std::make_unique<CoreCounter>(engine_, context_, core.literals, in_clauses);
    }
    const auto [reached, enough] = core.counter->at_least(count);
    if (context_.proof != nullptr) {
        Derivation steps(true);
        steps.start(enough);
        steps.add(core.id, std::int64_t{count} - 1);
        steps.divide(std::int64_t{count});
        core.id = context_.proof->derived(steps);
    }
    weights_.add(reached, core.weight, core.counted < core.literals.size() ? index : CoreWeights::no_core);
}

void Reformulation::add_cores_to(Derivation& steps) const {
    for (const Core& core : cores_) {
        steps.add(core.id, core.weight);
    }
}

void Reformulation::publish() {
    if (lower_bound_ <= context_.incumbent.lower_bound()) {
        return;
    }
    ProofLog proof(context_.proof);
    Derivation steps(proof.on());
    add_cores_to(steps);
    const ConstraintId id = proof.derived(steps);
    context_.incumbent.raise_lower_bound(lower_bound_, id);
    proof.deleted(id, {});
}

} // namespace ratchet
