#include "core/learn/cutting_planes.hpp"

#include "core/learn/arithmetic.hpp"
#include "core/learn/tiers.hpp"

#include <numeric>

namespace ratchet {

namespace {

template <class Number> Number largest_coefficient(const BasicInequality<Number>& inequality) {
    Number largest = 0;
    for (const auto& term : inequality.terms) {
        largest = std::max(largest, term.coefficient);
    }
    return largest;
}

template <class Number> Number& coefficient_of(BasicInequality<Number>& inequality, Lit lit) {
    const auto is_it = [lit](const auto& term) { return term.literal == lit; };
    return std::find_if(inequality.terms.begin(), inequality.terms.end(), is_it)->coefficient;
}

/// For an inequality that is saturated or has a literal to imply, so that its degree fits too.
void narrow(const Inequality& wide, SmallInequality& into) {
    into.terms.clear();
    for (const WeightedLit& term : wide.terms) {
        into.terms.push_back({term.coefficient.to_int64(), term.literal});
    }
    into.degree = wide.degree.to_int64();
}

/// Makes a clause of the terms that `keep` accepts; they must be enough to leave a positive degree.
template <class Number, class Keep>
void weaken_to_clause(BasicInequality<Number>& inequality, Derivation& steps, Keep keep) {
    weaken_if(inequality, steps, [&](const auto& term) { return !keep(term.literal); });
    saturate(inequality, steps);
    divide(inequality, Number(inequality.degree), steps);
}

} // namespace

CuttingPlanes::CuttingPlanes(Kernel& kernel)
    : kernel_(kernel), trail_(kernel.trail),
      largest_coefficient_((std::int64_t{1} << kernel.settings.tuning.cut_bits) - 1),
      cut_(kernel.trail, kernel.statistics), cut_steps_(kernel.proof.on()), reason_steps_(kernel.proof.on()) {}

void CuttingPlanes::involve(Var var) {
    if (!is_involved_[var]) {
        is_involved_[var] = true;
        involved_.push_back(var);
    }
}

void CuttingPlanes::involve_false(std::uint32_t end) {
    for (const auto& term : reason_.terms) {
        if (trail_.is_false_before(term.literal, end)) {
            involve(term.literal.var());
        }
    }
}

/// Makes `wide_`, which is falsified before `end`, the cut. Scaling goes well below the limit, so
/// that it is not needed again at once.
void CuttingPlanes::restart_cut_from_wide(std::uint32_t end) {
    saturate(wide_, cut_steps_);
    if (const Integer largest = largest_coefficient(wide_); largest > largest_coefficient_) {
        ++kernel_.statistics.scaled_cuts;
        const Integer target = std::max<std::int64_t>(largest_coefficient_ >> 6U, 1);
        weaken_and_divide(wide_, divide_up(largest, target), cut_steps_, false_before(end));
    }
    // Past the sum of the coefficients, the degree could be too wide. A division brings it back.
    if (wide_.degree.bits() > 62) {
        divide(wide_, divide_up(wide_.degree, Integer(std::int64_t{1} << 61U)), cut_steps_);
    }
    narrow(wide_, reason_);
    cut_.assign(reason_, cut_steps_);
    cut_.enter_level_before(end);
}

void CuttingPlanes::load_conflict(Ref conflict) {
    renew_grace(kernel_.database[conflict]);
    kernel_.database.read(conflict, wide_);
    cut_steps_.start(wide_.id);
    remove_fixed(wide_, trail_, kernel_.proof, cut_steps_);
    restart_cut_from_wide(trail_.size());
    involve_false(trail_.size());
}

/// Brings the reason in `wide_` down to small coefficients, still implying the pivot.
void CuttingPlanes::narrow_reason(Lit pivot) {
    const auto is_false = false_before(trail_.position(pivot));
    const Integer pivot_coefficient = coefficient_of(wide_, pivot);
    const Integer divisor = divide_up(largest_coefficient(wide_), Integer(largest_coefficient_));
    if (divisor > pivot_coefficient) {
        weaken_to_clause(wide_, reason_steps_, [&](Lit lit) { return lit == pivot || is_false(lit); });
    } else if (divisor > 1) {
        const bool still_implies = slack_of(wide_, is_false) / divisor < pivot_coefficient / divisor;
        weaken_and_divide(wide_, still_implies ? divisor : pivot_coefficient, reason_steps_, is_false);
    }
    narrow(wide_, reason_);
}

void CuttingPlanes::load_reason(Lit pivot) {
    const Ref ref = trail_.reason(pivot).ref();
    renew_grace(kernel_.database[ref]);
    reason_steps_.start(kernel_.database[ref].id);
    if (kernel_.database.read(ref, reason_)) {
        remove_fixed(reason_, trail_, kernel_.proof, reason_steps_);
        saturate(reason_, reason_steps_);
    } else {
        kernel_.database.read(ref, wide_);
        remove_fixed(wide_, trail_, kernel_.proof, reason_steps_);
        saturate(wide_, reason_steps_);
        narrow_reason(pivot);
    }
    // Fixed literals are read too, and a bound may have little else.
    kernel_.statistics.ticks += 2 + std::max<std::size_t>(reason_.terms.size(), kernel_.database[ref].size / 2);
}

/// If false literals that are saturated in the cut imply the pivot by themselves, that clause
/// removes the pivot from the cut and adds nothing.
bool CuttingPlanes::reduce_to_saturated_causes(Lit pivot) {
    const auto is_false = false_before(trail_.position(pivot));
    const auto keep = [&](Lit lit) { return lit == pivot || (cut_.is_saturated(lit) && is_false(lit)); };
    if (!cut_.may_have_saturated_literals() || slack_of(reason_, keep) >= 0) {
        return false;
    }
    weaken_to_clause(reason_, reason_steps_, keep);
    return true;
}

/// Rewrites the reason so that the returned multiple of it cancels the pivot and keeps the cut falsified.
std::int64_t CuttingPlanes::fit_reason(Lit pivot, Int128 cut_slack) {
    const std::int64_t wanted = cut_.coefficient(~pivot);
    if (kernel_.database[trail_.reason(pivot).ref()].is_clause() || reduce_to_saturated_causes(pivot)) {
        return wanted;
    }
    const auto is_false = false_before(trail_.position(pivot));
    const std::int64_t present = coefficient_of(reason_, pivot);
    const std::int64_t slack = slack_of(reason_, is_false);
    const std::int64_t shared = std::gcd(wanted, present);
    if (present / shared > slack) {
        weaken_and_divide(reason_, present / shared, reason_steps_, is_false);
        return wanted / shared;
    }
    if (shared == present && Int128{slack} * (wanted / shared) + cut_slack < 0) {
        return wanted / shared;
    }
    weaken_and_divide(reason_, present, reason_steps_, is_false);
    return wanted;
}

Inequality& CuttingPlanes::analyse(Ref conflict) {
    ++kernel_.statistics.cutting_planes_conflicts;
    for (const Var var : involved_) {
        is_involved_[var] = false;
    }
    is_involved_.resize(trail_.variable_count());
    involved_.clear();

    load_conflict(conflict);
    for (std::uint32_t end = trail_.size(); cut_.level() > 0;) {
        if (cut_.slack_below_level() < 0) {
            end = trail_.end_of(cut_.first_falsified_level());
            cut_.enter_level_before(end);
            continue;
        }
        assert(cut_.slack_below_level() < cut_.frontier_sum());
        if (cut_.is_asserting()) {
            break;
        }
        const Lit pivot = cut_.latest_of_frontier(end);
        end = trail_.position(pivot);
        load_reason(pivot);
        const std::int64_t factor = fit_reason(pivot, cut_.slack_below_level() - cut_.frontier_sum());
        cut_.move_back_to(end);
        involve_false(end);
        cut_.add(reason_, factor);
        cut_steps_.add(reason_steps_, factor);
        cut_.saturate(cut_steps_);
        if (cut_.ceiling() > largest_coefficient_) {
            cut_.extract(wide_);
            restart_cut_from_wide(end);
        }
    }
    cut_.extract(wide_);
    weaken_idle_literals();
    wide_.id = kernel_.proof.derived(cut_steps_);
    return wide_;
}

/// A literal that is neither false nor implied where the cut first propagates only makes it slower.
void CuttingPlanes::weaken_idle_literals() {
    sort_by_falling_coefficient(wide_.terms);
    const std::uint32_t level = *kernel_.first_active_level(wide_);
    const auto is_false = false_before(trail_.end_of(level));
    const Integer slack = slack_of(wide_, is_false);
    weaken_if(wide_, cut_steps_,
              [&](const WeightedLit& term) { return term.coefficient <= slack && !trail_.is_false(term.literal); });
    make_canonical(wide_, cut_steps_);
    count_glue(level);
}

void CuttingPlanes::count_glue(std::uint32_t level) {
    levels_.clear();
    for (const WeightedLit& term : wide_.terms) {
        if (trail_.is_false(term.literal) && trail_.level(term.literal) <= level) {
            levels_.push_back(trail_.level(term.literal));
        }
    }
    std::sort(levels_.begin(), levels_.end());
    glue_ = static_cast<std::uint32_t>(std::unique(levels_.begin(), levels_.end()) - levels_.begin());
}

} // namespace ratchet
