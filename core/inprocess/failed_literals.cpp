// Failed-literal probing with lifting (Le Berre 2001). Each variable is assumed both ways and propagated. A value that
// conflicts is ruled out, a literal that both values imply is fixed, and one that follows the variable both ways is
// equivalent to it. An equivalence is only added as two binary clauses, for substitution to find. A run has a budget,
// and the next goes on at the variable where it ended.

#include "core/inprocess/failed_literals.hpp"

#include <array>

namespace ratchet {

void FailedLiterals::run(std::uint64_t ticks) {
    const Var variables = kernel_.trail.variable_count();
    const std::uint64_t end = kernel_.statistics.ticks + ticks;
    implied_.resize(2 * std::size_t{variables});
    probe_.begin();
    for (Var tried = 0;
         tried < variables && kernel_.statistics.ticks < end && !kernel_.is_stopped() && kernel_.settle_at_root();
         ++tried) {
        next_ = next_ < variables ? next_ : 0;
        const Lit lit = Lit::positive(next_++);
        if (kernel_.trail.is_open(lit) && substitution_.representative(lit) == lit) {
            try_both_ways(lit);
        }
    }
}

/// Leaves the literal assumed, or else false for good.
bool FailedLiterals::holds(Lit lit) {
    if (probe_.assume(lit)) {
        return true;
    }
    probe_.end();
    ++kernel_.statistics.failed_literals;
    kernel_.add_clause(std::array{~lit}, no_id);
    return false;
}

void FailedLiterals::try_both_ways(Lit lit) {
    if (!holds(lit)) {
        return;
    }
    implied_.clear();
    for (const Lit implied : kernel_.trail.above(0)) {
        implied_.insert(implied.index());
    }
    probe_.end();
    if (!holds(~lit)) {
        return;
    }
    units_.clear();
    equals_.clear();
    for (const Lit implied : kernel_.trail.above(0).subspan(1)) {
        if (implied_.contains(implied.index())) {
            units_.push_back(implied);
        } else if (implied_.contains((~implied).index()) && substitution_.representative(implied) == implied &&
                   implied.var() > lit.var()) {
            equals_.push_back(~implied);
        }
    }
    probe_.end();
    ProofLog& proof = kernel_.proof;
    for (const Lit equal : equals_) {
        for (const std::array tie : {std::array{~lit, equal}, std::array{lit, ~equal}}) {
            kernel_.add_clause(tie, proof.implied(tie), {.learned = true});
        }
    }
    for (const Lit unit : units_) {
        const std::array if_true{~lit, unit};
        const std::array if_false{lit, unit};
        const std::array ids{proof.implied(if_true), proof.implied(if_false)};
        ++kernel_.statistics.failed_literals;
        kernel_.add_clause({&unit, 1}, no_id);
        proof.deleted(ids[0], if_true);
        proof.deleted(ids[1], if_false);
    }
}

} // namespace ratchet
