// Varying resolution (Demirović and Stuckey 2019). Linear search on an objective with weights of many sizes creeps down
// by the light ones. So it is first asked to improve the weights divided by a large number, which only the heavy ones
// survive, and the divisor falls when that fails or stalls. The paper builds a new solver for each divisor. We state
// the coarse bound under an assumption, beside the exact one, so all that is learned stays.

#include "maxsat/oll/coarse_bound.hpp"

#include "core/proof/proof_log.hpp"

namespace ratchet {

CoarseBound::CoarseBound(Engine& engine, const Context& context) : engine_(engine), context_(context) {
    const auto& terms = context.incumbent.objective().terms;
    // A proof needs the switch to be free: no solution gives it a value, and a witness turns it off. An extension
    // variable that is defined over it would break both.
    const bool may_switch = context.proof == nullptr || context.settings.extended_resolution != Switch::on;
    if (may_switch && !terms.empty() && context.settings.tuning.coarse_slices > 0) {
        divisor_ = terms.front().coefficient;
    }
    refine();
}

void CoarseBound::retract() {
    if (const Lit old = std::exchange(switch_, Lit()); old.exists()) {
        const Lit off = ~old;
        engine_.add_clause({&off, 1}, ProofLog(context_.proof).defining({&off, 1}));
    }
    idle_slices_ = 0;
}

void CoarseBound::refine() {
    retract();
    divisor_ /= context_.settings.tuning.coarse_factor;
    if (divisor_ > 0 && divisor_ <= context_.incumbent.objective().terms.back().coefficient) {
        divisor_ = 0;
    }
}

std::span<const Lit> CoarseBound::assumptions() {
    const Incumbent& incumbent = context_.incumbent;
    if (std::exchange(version_seen_, incumbent.version()) != incumbent.version()) {
        retract();
    }
    if (divisor_ > 0 && !switch_.exists()) {
        ++context_.counts.coarse_bounds;
        switch_ = Lit::positive(engine_.add_variables(1));
        Inequality savings{.terms = {{0, ~switch_}}, .degree = 1};
        for (const auto& [weight, lit] : incumbent.objective().terms) {
            if (weight >= divisor_) {
                savings.terms.push_back({weight / divisor_, ~lit});
                savings.degree += incumbent.values().satisfies(lit) ? Integer() : weight / divisor_;
            }
        }
        savings.terms.front().coefficient = savings.degree;
        if (Proof* const proof = context_.proof) {
            proof->introduce(switch_.var());
            savings.id = proof->defining(savings);
        }
        normalise(savings);
        engine_.add(std::move(savings));
    }
    return {&switch_, switch_.exists() ? 1U : 0U};
}

void CoarseBound::end_slice(bool has_failed) {
    if (switch_.exists() && (has_failed || ++idle_slices_ > context_.settings.tuning.coarse_slices)) {
        refine();
    }
}

} // namespace ratchet
