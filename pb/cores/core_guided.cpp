#include "pb/cores/core_guided.hpp"

#include <algorithm>

namespace ratchet {

namespace {

constexpr std::string_view name = "core-guided";
/// A call that takes this many slices is not kept waiting for counting variables that could end it.
constexpr std::uint64_t patience_in_slices = 1;
/// The percentage of the ticks that fruitless trials of exhaustion may take.
constexpr std::uint64_t exhaustion_effort = 5;
constexpr std::uint64_t exhaustion_trials_per_slice = 20;

} // namespace

CoreGuidedDriver::CoreGuidedDriver(Engine& engine, const Context& context)
    : engine_(engine), context_(context), incumbent_(context.incumbent), proof_(context.proof),
      slice_(context.settings.tuning.slice), reformulation_(engine, context_) {
    for (const WeightedLit& term : incumbent_.objective().terms) {
        const Lit cheap = ~term.literal;
        engine_.prefer({&cheap, 1});
    }
}

bool CoreGuidedDriver::advance(Budget budget) {
    if (!threshold_) {
        lower_threshold();
        start_round();
    }
    const bool refuted = search(budget);
    reformulation_.publish();
    return refuted || gap_is_closed();
}

/// True if the engine's constraints are refuted.
bool CoreGuidedDriver::search(Budget budget) {
    harden();
    for (const std::uint64_t end = ticks() + budget.ticks; ticks() < end && !gap_is_closed();) {
        const Outcome outcome = engine_.solve(assumptions_, {end - ticks(), budget.stop});
        own_ticks_ += assumptions_.size() / 8 + 1;
        if (outcome == Outcome::unfinished) {
            if (reformulation_.has_waiting_counters() && ticks() - call_start_ > patience_in_slices * slice_) {
                start_round();
            }
            return false;
        }
        if (outcome == Outcome::satisfiable) {
            own_ticks_ += incumbent_.formula().size() / 8;
            incumbent_.offer(engine_.model(), name);
            if (!reformulation_.has_waiting_counters()) {
                lower_threshold();
            }
            start_round();
        } else if (engine_.core().empty() || !use_cores(budget.stop)) {
            return true;
        }
    }
    return false;
}

/// False if they show that there is no solution.
bool CoreGuidedDriver::use_cores(const std::atomic<bool>* stop) {
    const Lit failed = engine_.core().back();
    std::uint64_t effort = ticks() - call_start_;
    std::vector<FoundCore> cores = finder_.harvest(assumptions_.size(), stop);
    effort /= cores.size();
    for (FoundCore& core : cores) {
        if (!core.literals.empty() && weights_.least_of(core.literals) < *threshold_) {
            ProofLog(proof_).deleted(core.id, core.literals);
            continue;
        }
        finder_.minimise(core, effort, stop);
        if (core.literals.empty()) {
            return false;
        }
        reformulation_.add_core(core.literals, core.least, core.id);
    }
    pay_for_fixed_literals();
    resume_from(failed);
    return true;
}

/// Asks of each new counting variable alone whether it can be false. One that cannot is paid for, and
/// gives way to the next (Ansótegui, Bonet, Gabàs and Levy 2013).
void CoreGuidedDriver::exhaust(std::size_t first_counter) {
    for (std::size_t index = first_counter;
         index < weights_.literals().size() && 100 * exhaustion_ticks_ < exhaustion_effort * (ticks() + slice_);
         ++index) {
        const Lit unreached = ~weights_.literals()[index];
        const std::uint64_t start = ticks();
        const Outcome outcome = engine_.solve({&unreached, 1}, {slice_ / exhaustion_trials_per_slice + 1});
        if (outcome == Outcome::unsatisfiable) {
            ++context_.counts.exhausted_cores;
            pay_for_fixed_literals();
            reformulation_.relax();
        } else {
            exhaustion_ticks_ += ticks() - start;
        }
    }
}

void CoreGuidedDriver::pay_for_fixed_literals() {
    for (const std::span<const Lit> fixed = engine_.fixed(); fixed_seen_ < fixed.size(); ++fixed_seen_) {
        if (const auto unit = fixed.subspan(fixed_seen_, 1); weights_.of(unit.front()) > 0) {
            reformulation_.add_core(unit, 1, proof_ != nullptr ? proof_->implied(unit) : no_id);
        }
    }
}

void CoreGuidedDriver::harden() {
    if (!incumbent_.exists() || gap_is_closed()) {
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
    ConstraintId remaining = no_id;
    if (proof_ != nullptr && reformulation_.cores() > 0) {
        Derivation steps(true);
        steps.start(incumbent_.improvement_id());
        reformulation_.add_cores_to(steps);
        remaining = proof_->derived(steps);
    }
    context_.counts.hardened += units.size();
    for (const Lit unit : units) {
        engine_.add_clause({&unit, 1});
    }
    if (remaining != no_id) {
        proof_->deleted(remaining, {});
    }
}

/// The next stratum takes the heaviest literal not yet assumed, and all that weigh over half as much.
void CoreGuidedDriver::lower_threshold() {
    const Integer heaviest = weights_.heaviest_below(threshold_);
    threshold_ = heaviest / 2 + 1;
    context_.counts.strata += heaviest > 0 ? 1 : 0;
}

void CoreGuidedDriver::start_round() {
    pay_for_fixed_literals();
    const std::size_t first_counter = weights_.literals().size();
    reformulation_.relax();
    exhaust(first_counter);
    harden();
    own_ticks_ += weights_.literals().size() / 2;
    assumptions_.clear();
    for (const Lit lit : weights_.literals()) {
        if (weights_.of(lit) >= *threshold_) {
            assumptions_.push_back(~lit);
        }
    }
    call_start_ = ticks();
}

/// The next call begins where this one failed, and not with the long stretch that has just held.
void CoreGuidedDriver::resume_from(Lit failed) {
    std::rotate(assumptions_.begin(), std::find(assumptions_.begin(), assumptions_.end(), failed), assumptions_.end());
    std::erase_if(assumptions_, [&](Lit lit) { return weights_.of(~lit) < *threshold_; });
    call_start_ = ticks();
}

} // namespace ratchet
