#include "pb/cores/core_counter.hpp"

namespace ratchet {

namespace {

/// Either the literal is true, or at least `count` of the others are, as given or negated.
Inequality unless(Lit escape, std::span<const Lit> literals, bool negated, std::size_t count) {
    const auto degree = static_cast<std::int64_t>(count);
    Inequality inequality{.terms = {{degree, escape}}, .degree = degree};
    for (const Lit lit : literals) {
        inequality.terms.push_back({1, negated ? ~lit : lit});
    }
    return inequality;
}

Inequality fewer_unless(Lit reached, std::span<const Lit> literals, std::size_t count) {
    return unless(reached, literals, true, literals.size() - count + 1);
}

} // namespace

CoreCounter::CoreCounter(Engine& engine, const Context& context, std::span<const Lit> literals, bool in_clauses)
    : engine_(engine), context_(context), literals_(literals.begin(), literals.end()) {
    if (in_clauses) {
        totalizer_.emplace(literals);
    }
}

CoreCounter::Count CoreCounter::at_least(std::uint32_t count) {
    ++context_.counts.counting_variables;
    const Lit reached = totalizer_ ? totalizer_->more_than(count - 1, *this) : add_counter(literals_, count);
    const Definition definition = context_.proof != nullptr ? definitions_[reached.var()] : Definition();
    if (!totalizer_) {
        Inequality fewer = fewer_unless(reached, literals_, count);
        fewer.id = definition.fewer;
        normalise(fewer);
        engine_.add(std::move(fewer));
    }
    return {reached, definition.enough};
}

Lit CoreCounter::add_variable() {
    const Var var = engine_.add_variables(1);
    engine_.freeze(var);
    return Lit::positive(var);
}

Lit CoreCounter::add_counter(std::span<const Lit> literals, std::size_t count) {
    const Lit reached = add_variable();
    if (Proof* const proof = context_.proof) {
        proof->introduce(reached.var());
        Definition& definition = definitions_[reached.var()];
        definition.enough = proof->defining(unless(~reached, literals, false, count));
        definition.fewer = proof->defining(fewer_unless(reached, literals, count));
    }
    return reached;
}

/// The sum of the definitions of the clause's variables implies it.
void CoreCounter::add_clause(std::span<const Lit> literals) {
    ++context_.counts.totalizer_clauses;
    ConstraintId id = no_id;
    if (Proof* const proof = context_.proof) {
        Derivation steps(true);
        for (const Lit lit : literals) {
            if (const auto found = definitions_.find(lit.var()); found != definitions_.end()) {
                steps.add(lit.negated() ? found->second.enough : found->second.fewer, 1);
            }
        }
        const ConstraintId sum = proof->derived(steps);
        id = proof->implied(literals);
        proof->deleted(sum, {});
    }
    engine_.add_clause(literals, id);
}

} // namespace ratchet
