#include "pb/cores/incremental_cores.hpp"

#include "core/model/clause.hpp"
#include "core/store/trail.hpp"

#include <algorithm>

namespace ratchet {

namespace {

/// A core that so many calls in a row could not use is forgotten.
constexpr std::uint64_t most_idle_calls = 30;
constexpr std::size_t largest_minimised_core = 100;
constexpr std::uint64_t ticks_per_trial = 3000;
/// The percentage of the engine's ticks that trials may take.
constexpr std::uint64_t trial_effort = 40;

} // namespace

void IncrementalCores::begin(const Objective& objective, std::span<const Lit> assumptions, bool has_solution) {
    ++calls_;
    weights_.clear();
    found_ = reused_ = 0;
    given_.assign(assumptions.begin(), assumptions.end());
    make_distinct(given_);
    lower_bound_ = objective.offset;
    for (const auto& [weight, lit] : objective.terms) {
        weights_.add(lit, weight);
    }
    forget_idle_cores();
    for (std::size_t number = 0; number < cores_.size(); ++number) {
        const Core& core = cores_[number];
        if (weights_.least_of(core.literals) > 0 &&
            std::includes(given_.begin(), given_.end(), core.conditions.begin(), core.conditions.end())) {
            ++reused_;
            charge(number);
            relax();
        }
    }
    threshold_.reset();
    if (has_solution) {
        lower_threshold();
    }
    list_assumptions();
}

void IncrementalCores::forget_idle_cores() {
    std::erase_if(cores_, [&](const Core& core) {
        const bool is_idle = core.last_call + most_idle_calls < calls_;
        dead_variables_ += is_idle ? core.variables : 0;
        return is_idle;
    });
}

void IncrementalCores::charge(std::size_t number) {
    Core& core = cores_[number];
    core.last_call = calls_;
    core.weight = weights_.charge(number, core.literals, 1);
    core.counted = 0;
    lower_bound_ += core.weight;
}

void IncrementalCores::relax() {
    for (const std::size_t number : weights_.take_waiting()) {
        Core& core = cores_[number];
        if (!core.totalizer) {
            core.totalizer = std::make_unique<Totalizer>(core.literals);
        }
        const Var before = engine_.trail().variable_count();
        const Lit reached = core.totalizer->more_than(++core.counted, *this);
        core.variables += engine_.trail().variable_count() - before;
        weights_.add(reached, core.weight, core.counted + 1 < core.literals.size() ? number : CoreWeights::no_core);
    }
}

/// The next stratum takes the heaviest literal not yet assumed, and all that weigh over a quarter as much.
void IncrementalCores::lower_threshold() {
    threshold_ = weights_.heaviest_below(threshold_) / 4 + 1;
}

void IncrementalCores::list_assumptions() {
    assumed_ = given_;
    for (const Lit lit : weights_.literals()) {
        if (threshold_ && weights_.of(lit) >= *threshold_ && !is_given(~lit)) {
            assumed_.push_back(~lit);
        }
    }
}

bool IncrementalCores::step(Budget budget, Listener& listener) {
    const Outcome outcome = engine_.solve(assumed_, budget, &listener);
    if (outcome == Outcome::unfinished) {
        return true;
    }
    if (outcome == Outcome::unsatisfiable && !use_cores(budget)) {
        return false;
    }
    if (outcome == Outcome::satisfiable) {
        if (!weights_.has_waiting()) {
            lower_threshold();
        }
        relax();
    }
    list_assumptions();
    return true;
}

IncrementalCores::Core IncrementalCores::take_core() const {
    Core core;
    for (const Lit lit : engine_.core()) {
        if (is_given(lit)) {
            core.conditions.push_back(lit);
        } else {
            core.literals.push_back(~lit);
        }
    }
    std::sort(core.literals.begin(), core.literals.end());
    std::sort(core.conditions.begin(), core.conditions.end());
    return core;
}

/// Tries the core without each literal in turn, briefly.
void IncrementalCores::minimise(Core& core, Budget budget) {
    const std::uint64_t& ticks = engine_.statistics().ticks;
    if (core.literals.size() > largest_minimised_core) {
        return;
    }
    std::vector<Lit> others;
    for (const Lit candidate : std::vector(core.literals)) {
        if (core.literals.size() <= 2 || 100 * trial_ticks_ > trial_effort * ticks) {
            return;
        }
        others = core.conditions;
        for (const Lit lit : core.literals) {
            if (lit != candidate) {
                others.push_back(~lit);
            }
        }
        const std::uint64_t start = ticks;
        const bool is_still_in = std::binary_search(core.literals.begin(), core.literals.end(), candidate);
        if (is_still_in && engine_.solve(others, {ticks_per_trial, budget.stop}) == Outcome::unsatisfiable) {
            core = take_core();
        } else {
            trial_ticks_ += ticks - start;
        }
    }
}

/// Takes all the cores along the failed call's trail. False if the caller's assumptions alone are to blame for one.
bool IncrementalCores::use_cores(Budget budget) {
    const std::uint64_t& ticks = engine_.statistics().ticks;
    const std::uint64_t end = ticks + budget.ticks;
    std::vector<Core> cores;
    do {
        cores.push_back(take_core());
    } while (!cores.back().literals.empty() && ticks < end && engine_.next_core({end - ticks, budget.stop}));
    std::stable_sort(cores.begin(), cores.end(),
                     [](const Core& a, const Core& b) { return a.literals.size() < b.literals.size(); });
    for (Core& core : cores) {
        if (!core.literals.empty() && weights_.least_of(core.literals) < *threshold_) {
            continue;
        }
        minimise(core, budget);
        if (core.literals.empty()) {
            failed_ = std::move(core.conditions);
            return false;
        }
        ++found_;
        cores_.push_back(std::move(core));
        charge(cores_.size() - 1);
    }
    return true;
}

} // namespace ratchet
