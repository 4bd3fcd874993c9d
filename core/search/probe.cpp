// Lookahead by propagation, for failed literals, vivification, strong branching and neighbourhoods. A probe opens
// levels on top of the search's trail and retracts them without saving phases or bumping variables, so it leaves the
// heuristics as they were. It explains a conflict or an implied literal by its own decisions alone, as MiniSat's final
// conflict analysis does by the assumptions.

#include "core/search/probe.hpp"

#include "core/search/kernel.hpp"

namespace ratchet {

const Trail& Probe::trail() const {
    return kernel_.trail;
}

void Probe::begin() {
    base_ = kernel_.trail.level();
    seen_.resize(kernel_.trail.variable_count());
    no_marks_.resize(kernel_.trail.variable_count());
}

bool Probe::assume(Lit lit) {
    kernel_.trail.decide(lit);
    conflict_ = kernel_.database.propagate();
    return conflict_ == Ref::none;
}

void Probe::retract(std::uint32_t level) {
    kernel_.retract(level);
}

inline void Probe::see(Lit false_literal) {
    if (kernel_.trail.level(false_literal) > base_ && seen_.insert(false_literal.var())) {
        reached_.push_back(~false_literal);
    }
}

void Probe::see_causes(Ref ref, Lit implied) {
    std::span<const Lit> causes = kernel_.database[ref].literals();
    if (!kernel_.database[ref].is_clause()) {
        causes_.clear();
        kernel_.database.explain(ref, {implied, no_marks_, causes_});
        causes = causes_;
    }
    kernel_.statistics.ticks += 1 + causes.size() / 4;
    for (const Lit lit : causes) {
        see(lit);
    }
}

void Probe::trace() {
    while (!reached_.empty()) {
        const Lit lit = reached_.back();
        reached_.pop_back();
        const Reason reason = kernel_.trail.reason(lit);
        if (!reason.exists()) {
            decisions_.push_back(lit);
        } else if (reason.is_binary()) {
            see(reason.cause());
        } else {
            see_causes(reason.ref(), lit);
        }
    }
}

void Probe::clear_explanation() {
    seen_.clear();
    decisions_.clear();
}

void Probe::explain_conflict() {
    see_causes(conflict_, Lit());
    trace();
}

void Probe::explain(Lit true_literal) {
    see(~true_literal);
    trace();
}

} // namespace ratchet
