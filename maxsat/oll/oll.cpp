// Core-guided search by OLL (Andres, Kaufmann, Matheis and Schaub 2012; Morgado, Dodaro and Marques-Silva 2014). It
// assumes that no costly literal is true. Each core raises the lower bound and reformulates the objective, until the
// assumptions hold. With stratification, the heaviest literals are assumed first, which also yields solutions on the
// way. Hardening fixes a literal that is too heavy for any solution better than the incumbent (Ansótegui et al. 2012).
//
// Weight-aware core extraction (WCE) relaxes cores only once the assumptions hold. We also do so when a SAT call takes
// long, since the new outputs may be what ends it. After a core, the assumptions are rotated to start at the one that
// failed, so that the next SAT call does not first propagate all those that have just held. A SAT call that goes on for
// long shares its time with core-boosted linear search.

#include "maxsat/oll/oll.hpp"

#include "maxsat/oll/soft_cliques.hpp"

#include <algorithm>

namespace ratchet {

namespace {

constexpr std::string_view name = "core-guided";

} // namespace

Oll::Oll(Engine& engine, const Context& context, Terminator* stop)
    : engine_(engine), context_(context), incumbent_(context.incumbent), proof_(context.proof),
      slice_(context.settings.tuning.slice), reformulation_(engine, context_, stop) {
    prefer_cheap_values();
}

bool Oll::resume() {
    const std::uint64_t reused = context_.counts.reused_cores;
    reformulation_.begin_call();
    // Each stratum needs a satisfiable SAT call, and after a small change few cores are missing: start without strata.
    stratify_at_ =
        context_.counts.reused_cores > reused ? context_.counts.cores + context_.settings.tuning.unstratified_cores : 0;
    own_ticks_ += weights_.literals().size();
    prefer_cheap_values();
    threshold_.reset();
    fixed_seen_ = 0;
    return true;
}

void Oll::prefer_cheap_values() {
    for (const WeightedLit& term : incumbent_.objective().terms) {
        const Lit cheap = ~term.literal;
        engine_.prefer({&cheap, 1});
    }
}

bool Oll::advance(Budget budget) {
    if (!has_soft_cliques_) {
        add_soft_cliques(engine_, context_, reformulation_, budget.stop);
        has_soft_cliques_ = true;
    }
    if (!threshold_) {
        lower_threshold();
        start_round(budget.stop);
    }
    const bool refuted = is_boost_due() ? boost(budget) : search(budget);
    reformulation_.publish();
    return refuted || gap_is_closed();
}

/// Each new rewriting needs a bound of its own, which stays. So a SAT call must also have taken a good part of all the
/// work, and those bounds are few.
bool Oll::is_boost_due() const {
    const Tuning& tuning = context_.settings.tuning;
    const std::uint64_t spent = ticks() - sat_call_start_;
    const std::uint64_t delay = std::max(tuning.boost_slices * slice_, sat_call_start_ / 4);
    return incumbent_.exists() && !engine_.is_retractable() && !gap_is_closed() && spent >= delay &&
           100 * boost_ticks_ < tuning.boost_effort * (spent - delay + 1);
}

bool Oll::boost(Budget budget) {
    if (!boosted_) {
        boosted_.emplace(engine_, context_, reformulation_);
    }
    const std::uint64_t start = ticks();
    const bool refuted = boosted_->advance(budget);
    boost_ticks_ += ticks() - start + 1;
    return refuted;
}

/// True if the engine's constraints are refuted.
bool Oll::search(Budget budget) {
    harden();
    for (const std::uint64_t end = ticks() + budget.ticks; ticks() < end && !gap_is_closed();) {
        const Outcome outcome = engine_.solve(assumptions_, {end - ticks(), budget.stop});
        own_ticks_ += assumptions_.size() / 8 + 1;
        if (outcome == Outcome::unfinished) {
            if (reformulation_.has_unrelaxed_cores() &&
                ticks() - sat_call_start_ > context_.settings.tuning.core_relaxation_slices * slice_) {
                start_round(budget.stop);
            }
            return false;
        }
        if (outcome == Outcome::satisfiable) {
            own_ticks_ += incumbent_.store().size() / 8;
            incumbent_.offer(engine_.model(), name);
            if (!reformulation_.has_unrelaxed_cores()) {
                lower_threshold();
            }
            start_round(budget.stop);
        } else if (engine_.core().empty() || !use_cores(budget.stop)) {
            return true;
        } else if (stratify_at_ > 0 && stratify_at_ <= context_.counts.cores) {
            stratify_at_ = 0;
            threshold_.reset();
            lower_threshold();
            start_round(budget.stop);
        }
    }
    return false;
}

/// False if they show that there is no solution.
bool Oll::use_cores(Terminator* stop) {
    const Lit failed = engine_.core().back();
    std::uint64_t effort = ticks() - sat_call_start_;
    std::vector<Core> cores = finder_.disjoint_cores(assumptions_.size(), cores_overlapped_, stop);
    effort /= cores.size();
    std::size_t dropped = 0;
    for (Core& core : cores) {
        if (!core.literals.empty() && weights_.least_of(core.literals) < *threshold_) {
            ProofLog(proof_).deleted(core.id, core.literals);
            ++dropped;
            continue;
        }
        finder_.minimise(core, effort, stop);
        if (core.literals.empty()) {
            return false;
        }
        reformulation_.add_core(std::move(core));
    }
    cores_overlapped_ = 10 * dropped > 9 * cores.size();
    add_unit_cores();
    rotate_assumptions_to(failed);
    return true;
}

/// Core exhaustion. Asks of each new totalizer output alone whether it can be false. One that cannot is a unit core,
/// and gives way to the next (Ansótegui, Bonet, Gabàs and Levy 2013).
void Oll::exhaust(std::size_t first_output, Terminator* stop) {
    const Tuning& tuning = context_.settings.tuning;
    for (std::size_t index = first_output;
         index < weights_.literals().size() && 100 * exhaustion_ticks_ < tuning.exhaustion_effort * (ticks() + slice_);
         ++index) {
        const Lit negated_output = ~weights_.literals()[index];
        const std::uint64_t start = ticks();
        const Outcome outcome =
            engine_.solve({&negated_output, 1}, {slice_ / tuning.exhaustion_calls_per_slice + 1, stop});
        if (is_stopped(stop) || (outcome == Outcome::unsatisfiable && engine_.core().empty())) {
            return;
        }
        if (outcome == Outcome::unsatisfiable) {
            ++context_.counts.exhausted_cores;
            if (weights_.of(~negated_output) > 0) {
                reformulation_.add_core(finder_.take_core());
            }
            add_unit_cores();
            reformulation_.relax();
        } else {
            exhaustion_ticks_ += ticks() - start;
        }
    }
}

void Oll::add_unit_cores() {
    for (const std::span<const Lit> fixed = engine_.fixed(); fixed_seen_ < fixed.size(); ++fixed_seen_) {
        if (const auto unit = fixed.subspan(fixed_seen_, 1); weights_.of(unit.front()) > 0) {
            reformulation_.add_core({{unit.front()}, 1, ProofLog(proof_).implied(unit)});
        }
    }
}

void Oll::harden() {
    // Hardening rests on the incumbent, so it is off where cores must hold in later calls.
    if (!incumbent_.exists() || gap_is_closed() || engine_.is_retractable()) {
        return;
    }
    const Integer gap = incumbent_.cost() - reformulation_.lower_bound();
    const std::span<const Lit> literals = weights_.literals();
    is_hardened_.resize(literals.size());
    std::vector<Lit> units;
    for (std::size_t index = 0; index < literals.size(); ++index) {
        if (!is_hardened_[index] && weights_.of(literals[index]) >= gap) {
            is_hardened_[index] = true;
            units.push_back(~literals[index]);
        }
    }
    if (units.empty()) {
        return;
    }
    // "The remaining weights add up to less than the gap" gives each unit by propagation.
    const ConstraintId remaining = reformulation_.cores() > 0 ? reformulation_.prove_gap() : no_id;
    context_.counts.hardened += units.size();
    for (const Lit unit : units) {
        engine_.add_clause({&unit, 1});
    }
    if (remaining != no_id) {
        proof_->deleted(remaining, {});
    }
}

/// The next stratum takes the heaviest literal not yet assumed, and all of a similar weight.
void Oll::lower_threshold() {
    if (stratify_at_ > context_.counts.cores) {
        threshold_ = 1;
        return;
    }
    const Integer heaviest = weights_.heaviest_below(threshold_);
    threshold_ = heaviest / context_.settings.tuning.stratum_ratio + 1;
    context_.counts.strata += heaviest > 0 ? 1 : 0;
}

void Oll::start_round(Terminator* stop) {
    add_unit_cores();
    const std::size_t first_output = weights_.literals().size();
    reformulation_.relax();
    exhaust(first_output, stop);
    harden();
    own_ticks_ += weights_.literals().size() / 2;
    assumptions_.clear();
    for (const Lit lit : weights_.literals()) {
        if (weights_.of(lit) >= *threshold_) {
            assumptions_.push_back(~lit);
        }
    }
    sat_call_start_ = ticks();
    boost_ticks_ = 0;
}

/// The next SAT call begins where this one failed, and not with the long stretch that has just held.
void Oll::rotate_assumptions_to(Lit failed) {
    std::rotate(assumptions_.begin(), std::find(assumptions_.begin(), assumptions_.end(), failed), assumptions_.end());
    std::erase_if(assumptions_, [&](Lit lit) { return weights_.of(~lit) < *threshold_; });
    sat_call_start_ = ticks();
    boost_ticks_ = 0;
}

} // namespace ratchet
