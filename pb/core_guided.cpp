#include "pb/core_guided.hpp"

#include <algorithm>

namespace ratchet {

namespace {

constexpr std::string_view name = "core-guided";
/// A call that takes this many slices is not kept waiting for counting variables that could end it.
constexpr std::uint64_t patience_in_slices = 2;

} // namespace

CoreGuidedDriver::CoreGuidedDriver(Engine& engine, Incumbent& incumbent, const Tuning& tuning, Proof* proof)
    : engine_(engine), incumbent_(incumbent), proof_(proof), slice_(tuning.slice),
      reformulation_(engine, incumbent.objective(), proof), certified_bound_(reformulation_.lower_bound()) {
    for (const WeightedLit& term : incumbent.objective().terms) {
        const Lit cheap = ~term.literal;
        engine_.prefer({&cheap, 1});
    }
}

bool CoreGuidedDriver::advance(Budget budget) {
    if (!threshold_) {
        lower_threshold();
        start_round();
    }
    const bool finished = search(budget);
    if (!finished && reformulation_.lower_bound() > certified_bound_) {
        reformulation_.certify();
        certified_bound_ = reformulation_.lower_bound();
    }
    return finished;
}

bool CoreGuidedDriver::search(Budget budget) {
    harden();
    // The work on the assumptions counts too: with many easy cores it is most of the work.
    for (std::uint64_t spent = 0; spent < budget.ticks && !gap_is_closed();) {
        const std::uint64_t start = ticks();
        const Outcome outcome = engine_.solve(assumptions_, {budget.ticks - spent, budget.stop});
        if (outcome == Outcome::unfinished) {
            if (reformulation_.has_waiting_counters() && ticks() - call_start_ > patience_in_slices * slice_) {
                start_round();
            }
            return false;
        }
        if (outcome == Outcome::satisfiable) {
            incumbent_.offer(engine_.model(), name);
            if (!reformulation_.has_waiting_counters()) {
                lower_threshold();
            }
            start_round();
        } else if (engine_.core().empty()) {
            return true;
        } else {
            const Lit failed = engine_.core().back();
            Core core = take_core();
            minimise(core, budget.stop);
            if (core.literals.empty()) {
                return true;
            }
            reformulation_.add_core(core.literals, 1, core.id);
            pay_for_fixed_literals();
            resume_from(failed);
        }
        spent += ticks() - start + assumptions_.size() / 4 + 1;
    }
    if (gap_is_closed()) {
        harden();
    }
    return gap_is_closed();
}

void CoreGuidedDriver::pay_for_fixed_literals() {
    for (const std::span<const Lit> fixed = engine_.fixed(); fixed_seen_ < fixed.size(); ++fixed_seen_) {
        if (const auto unit = fixed.subspan(fixed_seen_, 1); reformulation_.weight(unit.front()) > 0) {
            reformulation_.add_core(unit, 1, proof_ != nullptr ? proof_->implied(unit) : no_id);
        }
    }
}

/// With no gap left, this refutes the engine's constraints.
void CoreGuidedDriver::harden() {
    if (!incumbent_.exists()) {
        return;
    }
    const Integer gap = incumbent_.cost() - reformulation_.lower_bound();
    const std::span<const Lit> literals = reformulation_.literals();
    is_hardened_.resize(literals.size());
    std::vector<Lit> units;
    for (std::size_t index = 0; index < literals.size() && gap > 0; ++index) {
        if (!is_hardened_[index] && reformulation_.weight(literals[index]) >= gap) {
            is_hardened_[index] = true;
            units.push_back(~literals[index]);
        }
    }
    if (units.empty() && gap > 0) {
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
    hardened_ += units.size();
    for (const Lit unit : units) {
        engine_.add_clause({&unit, 1});
    }
    if (gap <= 0) {
        engine_.add_clause({});
    } else if (remaining != no_id) {
        proof_->deleted(remaining, {});
    }
}

/// The next stratum takes the heaviest literal not yet assumed, and all that weigh over half as much.
void CoreGuidedDriver::lower_threshold() {
    Integer heaviest;
    for (const Lit lit : reformulation_.literals()) {
        const Integer& weight = reformulation_.weight(lit);
        if (weight > heaviest && (!threshold_ || weight < *threshold_)) {
            heaviest = weight;
        }
    }
    threshold_ = heaviest / 2 + 1;
    strata_ += heaviest > 0 ? 1 : 0;
}

void CoreGuidedDriver::start_round() {
    pay_for_fixed_literals();
    reformulation_.relax();
    if (!gap_is_closed()) {
        harden();
    }
    assumptions_.clear();
    for (const Lit lit : reformulation_.literals()) {
        if (reformulation_.weight(lit) >= *threshold_) {
            assumptions_.push_back(~lit);
        }
    }
    call_start_ = ticks();
}

/// The next call begins where this one failed, and not with the long stretch that has just held.
void CoreGuidedDriver::resume_from(Lit failed) {
    std::rotate(assumptions_.begin(), std::find(assumptions_.begin(), assumptions_.end(), failed), assumptions_.end());
    std::erase_if(assumptions_, [&](Lit lit) { return reformulation_.weight(~lit) < *threshold_; });
    call_start_ = ticks();
}

/// A core is logged at once, while unit propagation still confirms it.
CoreGuidedDriver::Core CoreGuidedDriver::take_core() {
    Core core;
    for (const Lit lit : engine_.core()) {
        core.literals.push_back(~lit);
    }
    core.id = proof_ != nullptr ? proof_->implied(core.literals) : no_id;
    return core;
}

/// Tries the core without each literal, the lightest first. A core that was hard to find is worth more trying.
void CoreGuidedDriver::minimise(Core& core, const std::atomic<bool>* stop) {
    const std::uint64_t effort = ticks() - call_start_;
    const std::uint64_t per_trial = effort / 4 + slice_ / 200 + 1;
    const std::uint64_t end = ticks() + 2 * effort + slice_ / 10;
    std::vector<Lit> candidates = core.literals;
    std::stable_sort(candidates.begin(), candidates.end(),
                     [&](Lit a, Lit b) { return reformulation_.weight(a) < reformulation_.weight(b); });
    std::vector<Lit> others;
    for (auto candidate = candidates.begin();
         candidate != candidates.end() && core.literals.size() > 2 && ticks() < end; ++candidate) {
        others.clear();
        for (const Lit lit : core.literals) {
            if (lit != *candidate) {
                others.push_back(~lit);
            }
        }
        if (others.size() < core.literals.size() &&
            engine_.solve(others, {per_trial, stop}) == Outcome::unsatisfiable) {
            const Core larger = std::exchange(core, take_core());
            minimised_ += larger.literals.size() - core.literals.size();
            if (proof_ != nullptr) {
                proof_->deleted(larger.id, larger.literals);
            }
        }
    }
}

void CoreGuidedDriver::count(std::vector<Counter>& counters) const {
    add_count(counters, "cores", reformulation_.cores());
    add_count(counters, "core_literals_dropped", minimised_);
    add_count(counters, "counting_variables", reformulation_.counting_variables());
    add_count(counters, "strata", strata_);
    add_count(counters, "hardened", hardened_);
}

} // namespace ratchet
