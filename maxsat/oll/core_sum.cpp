// The outputs of one core, each implied when so many of its literals are true. They come from an incremental totalizer
// (Martins, Joshi, Manquinho and Lynce 2014), whose inner variables give clause learning more to say, or from one
// native PB constraint each, which is smaller and suits cutting planes. The proof has each variable's definition both
// ways (Vandesande, De Wulf and Bogaerts 2022), and derives the totalizer's clauses from those.

#include "maxsat/oll/core_sum.hpp"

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

Inequality fewer_unless(Lit output, std::span<const Lit> literals, std::size_t count) {
    return unless(output, literals, true, literals.size() - count + 1);
}

} // namespace

CoreSum::CoreSum(Engine& engine, const Context& context, std::span<const Lit> literals, bool in_clauses)
    : engine_(engine), context_(context), literals_(literals.begin(), literals.end()) {
    if (in_clauses) {
        totalizer_.emplace(literals);
    }
}

CoreSum::Output CoreSum::at_least(std::uint32_t count) {
    if (const auto known = outputs_.find(count); known != outputs_.end()) {
        return known->second;
    }
    ++context_.counts.counting_variables;
    const Lit output = totalizer_ ? totalizer_->more_than(count - 1, *this) : add_output(literals_, count);
    const Definition definition = context_.proof != nullptr ? definitions_[output.var()] : Definition();
    if (!totalizer_) {
        Inequality fewer = fewer_unless(output, literals_, count);
        fewer.id = definition.fewer;
        normalise(fewer);
        engine_.add(std::move(fewer));
    }
    return outputs_[count] = {output, definition.enough};
}

Lit CoreSum::add_variable() {
    const Var var = engine_.add_variables(1);
    engine_.freeze(var);
    return Lit::positive(var);
}

Lit CoreSum::add_output(std::span<const Lit> literals, std::size_t count) {
    const Lit output = add_variable();
    if (Proof* const proof = context_.proof) {
        proof->introduce(output.var());
        Definition& definition = definitions_[output.var()];
        definition.enough = proof->defining(unless(~output, literals, false, count));
        definition.fewer = proof->defining(fewer_unless(output, literals, count));
    }
    return output;
}

/// The sum of the definitions of the clause's variables implies it.
void CoreSum::add_clause(std::span<const Lit> literals) {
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
