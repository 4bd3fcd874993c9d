#include "maxsat/local_cores.hpp"

namespace ratchet {

LocalCores::LocalCores(const Context& context)
    : context_(context), soft_of_(2 * std::size_t{context.incumbent.formula().variable_count}, none) {
    for (const auto& [coefficient, lit] : context.incumbent.objective().terms) {
        order_.push_back(soft_of_[lit.index()] = static_cast<std::uint32_t>(softs_.size()));
        softs_.push_back({lit, coefficient.to_int64()});
    }
}

void LocalCores::reset(const Trail& trail) {
    for (const std::uint32_t member : members_) {
        softs_[member].cores.clear();
    }
    for (Soft& soft : softs_) {
        soft.left = trail.is_open(soft.costly) ? soft.weight : 0;
    }
    for (const Core& core : cores_) {
        if (core.id != no_id) {
            context_.proof->deleted(core.id, {});
        }
    }
    cores_.clear();
    members_.clear();
    unlocked_.clear();
    premises_.clear();
    soft_of_.resize(2 * std::size_t{trail.variable_count()}, none);
    marked_.resize(trail.variable_count());
    marked_.clear();
    next_ = 0;
    steps_ += softs_.size();
}

std::int64_t LocalCores::find(Probe& probe, std::int64_t wanted) {
    reset(probe.trail());
    std::int64_t found = 0;
    for (std::uint32_t soft = 0; found < wanted && (soft = next_assumption(probe.trail())) != none;) {
        levels_.push_back({next_, counted_.size()});
        free_softs_.clear();
        probe.clear_explanation();
        if (!probe.assume(~softs_[soft].costly)) {
            probe.explain_conflict();
            found += add_core(probe);
        } else if (finds_violation(probe)) {
            found += add_core(probe);
        }
    }
    retract(probe, probe.base_level());
    reorder();
    return found;
}

std::uint32_t LocalCores::next_assumption(const Trail& trail) {
    while (!unlocked_.empty()) {
        const auto [soft, core] = unlocked_.back();
        unlocked_.pop_back();
        if (cores_[core].true_count == cores_[core].paid && cores_[core].weight > 0 &&
            trail.is_open(softs_[soft].costly)) {
            softs_[soft].justification = softs_[soft].left > 0 ? none : core;
            return soft;
        }
    }
    for (; next_ < order_.size(); ++next_, ++steps_) {
        if (Soft& soft = softs_[order_[next_]]; soft.left > 0 && trail.is_open(soft.costly)) {
            soft.justification = none;
            return order_[next_];
        }
    }
    return none;
}

/// Whether the last level makes a costly literal true that nothing has paid for. If so, it is explained.
bool LocalCores::finds_violation(Probe& probe) {
    const Trail& trail = probe.trail();
    for (const Lit lit : trail.above(trail.level() - 1)) {
        const std::uint32_t soft = soft_of_[lit.index()];
        if (soft == none) {
            continue;
        }
        if (softs_[soft].left > 0) {
            free_softs_.push_back(soft);
            probe.explain(lit);
            return true;
        }
        for (const std::uint32_t number : softs_[soft].cores) {
            Core& core = cores_[number];
            if (core.weight == 0) {
                continue;
            }
            counted_.push_back(number);
            if (++core.true_count > core.paid) {
                involve(probe, number);
                return true;
            }
            for (std::size_t member = core.begin; core.true_count == core.paid && member < core.end; ++member) {
                unlocked_.emplace_back(members_[member], number);
                ++steps_;
            }
        }
    }
    return false;
}

void LocalCores::involve(Probe& probe, std::uint32_t core) {
    if (std::exchange(cores_[core].is_involved, true)) {
        return;
    }
    involved_.push_back(core);
    for (std::size_t member = cores_[core].begin; member < cores_[core].end; ++member, ++steps_) {
        if (const Lit costly = softs_[members_[member]].costly; probe.trail().is_true(costly)) {
            probe.explain(costly);
        }
    }
}

/// One of the free literals is true, or one of the cores involved has one more than it paid for.
std::int64_t LocalCores::add_core(Probe& probe) {
    const Trail& trail = probe.trail();
    std::uint32_t earliest = trail.level();
    // Involving a core adds decisions.
    for (std::size_t index = 0; index < probe.decisions().size(); ++index) { // NOLINT(modernize-loop-convert)
        const Lit decision = probe.decisions()[index];
        const std::uint32_t soft = soft_of_[(~decision).index()];
        earliest = std::min(earliest, trail.level(decision));
        if (softs_[soft].justification == none) {
            free_softs_.push_back(soft);
        } else {
            involve(probe, softs_[soft].justification);
        }
    }
    Core core{.weight = INT64_MAX, .paid = 1, .begin = members_.size()};
    for (const std::uint32_t soft : free_softs_) {
        core.weight = std::min(core.weight, softs_[soft].left);
        members_.push_back(soft);
    }
    for (const std::uint32_t number : involved_) {
        core.weight = std::min(core.weight, cores_[number].weight);
        core.paid += cores_[number].paid;
        for (std::size_t member = cores_[number].begin; member < cores_[number].end; ++member) {
            members_.push_back(members_[member]);
        }
    }
    core.end = members_.size();
    ++(involved_.empty() ? context_.counts.local_cores : context_.counts.merged_local_cores);
    for (const std::uint32_t soft : free_softs_) {
        softs_[soft].left -= core.weight;
    }
    for (const std::uint32_t number : involved_) {
        cores_[number].weight -= core.weight;
        cores_[number].is_involved = false;
    }
    involved_.clear();
    for (std::size_t member = core.begin; context_.proof == nullptr && member < core.end; ++member) {
        softs_[members_[member]].cores.push_back(static_cast<std::uint32_t>(cores_.size()));
    }
    for (const Lit premise : probe.premises()) {
        if (marked_.insert(premise.var())) {
            premises_.push_back(premise);
        }
    }
    if (context_.proof != nullptr) {
        std::vector<Lit> clause;
        std::transform(free_softs_.begin(), free_softs_.end(), std::back_inserter(clause),
                       [&](std::uint32_t soft) { return softs_[soft].costly; });
        std::transform(probe.premises().begin(), probe.premises().end(), std::back_inserter(clause),
                       [](Lit lit) { return ~lit; });
        core.id = context_.proof->implied(clause);
    }
    steps_ += 8 + 2 * (core.end - core.begin);
    cores_.push_back(core);
    retract(probe, earliest - 1);
    return core.weight;
}

void LocalCores::retract(Probe& probe, std::uint32_t level) {
    const std::size_t kept = level - probe.base_level();
    if (kept < levels_.size()) {
        next_ = levels_[kept].next;
        for (; counted_.size() > levels_[kept].counted; counted_.pop_back()) {
            --cores_[counted_.back()].true_count;
        }
        levels_.resize(kept);
    }
    probe.retract(level);
}

/// The same cores then turn up again at once, next time.
void LocalCores::reorder() {
    scratch_.clear();
    marked_.clear();
    const auto take = [&](std::uint32_t soft) {
        if (marked_.insert(softs_[soft].costly.var())) {
            scratch_.push_back(soft);
        }
    };
    std::for_each(members_.begin(), members_.end(), take);
    std::for_each(order_.begin(), order_.end(), take);
    std::swap(order_, scratch_);
    steps_ += order_.size();
}

std::vector<Lit> LocalCores::heavier_than(std::int64_t weight) const {
    std::vector<Lit> heavy;
    for (auto soft = softs_.begin(); soft != softs_.end() && soft->weight > weight; ++soft) {
        if (soft->left > weight) {
            heavy.push_back(soft->costly);
        }
    }
    return heavy;
}

ConstraintId LocalCores::log_sum() {
    ProofLog proof(context_.proof);
    Derivation steps(proof.on());
    steps.start(context_.incumbent.improvement_id());
    for (const Core& core : cores_) {
        steps.add(core.id, core.weight);
    }
    return proof.derived(steps);
}

} // namespace ratchet
