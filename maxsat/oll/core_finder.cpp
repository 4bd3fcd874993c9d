// Core extraction for OLL. A failed call usually gives one core. We drop the failed assumption and go on along the same
// trail, which gives many cores for one pass of propagation. Cutting planes may strengthen each into a cardinality
// core. Deletion-based minimisation, as in RC2 (Ignatiev, Morgado and Marques-Silva 2019), then tries a core without
// each of its literals. The budget of such a call is not a fixed number of conflicts, but follows the ticks that the
// core took to find, and whether recent calls needed theirs.

#include "maxsat/oll/core_finder.hpp"

namespace ratchet {

/// A core is logged at once, while unit propagation still confirms it.
Core CoreFinder::take_core() {
    Core core;
    for (const Lit lit : engine_.core()) {
        core.literals.push_back(~lit);
    }
    core.id = proof_.implied(core.literals);
    core.conditions.assign(engine_.conditions().begin(), engine_.conditions().end());
    return core;
}

void CoreFinder::replace(Core& core, Core better) {
    proof_.deleted(core.id, core.literals);
    core = std::move(better);
}

/// Takes what cutting planes make of the same failure, if that raises the bound more than the clause would.
void CoreFinder::strengthen(Core& clause) {
    const std::optional<Inequality> cardinality = engine_.cardinality_core();
    if (!cardinality) {
        return;
    }
    Core core{
        .literals = {}, .least = static_cast<std::uint32_t>(cardinality->degree.to_int64()), .id = cardinality->id};
    for (const WeightedLit& term : cardinality->terms) {
        core.literals.push_back(term.literal);
    }
    if (costs_.least_of(core.literals) * cardinality->degree > costs_.least_of(clause.literals)) {
        replace(clause, std::move(core));
    }
}

std::vector<Core> CoreFinder::disjoint_cores(std::size_t assumptions, bool overlapped, Terminator* stop) {
    const Tuning& tuning = context_.settings.tuning;
    std::vector<Core> cores;
    const std::uint64_t end = ticks() + tuning.slice + (overlapped ? 0 : 100 * assumptions);
    do {
        cores.push_back(take_core());
        if (cores.back().literals.empty()) {
            break;
        }
        // Cutting planes read all the assumptions, so with many only the first cores get them.
        if (context_.settings.learning != Learning::clauses &&
            (cores.size() - 1) * assumptions <= tuning.cardinality_core_assumptions) {
            strengthen(cores.back());
        }
    } while (cores.size() < tuning.most_disjoint_cores && ticks() < end && engine_.next_core({end - ticks(), stop}));
    std::stable_sort(cores.begin(), cores.end(), [](const Core& a, const Core& b) {
        return a.literals.size() * b.least < b.literals.size() * a.least;
    });
    return cores;
}

bool CoreFinder::is_core(std::span<const Lit> assumptions, std::uint64_t effort, Terminator* stop) {
    const Tuning& tuning = context_.settings.tuning;
    const std::uint64_t start = ticks();
    const auto allowed = static_cast<std::uint64_t>(tuning.core_call_part * static_cast<double>(effort) +
                                                    slice_part_ * static_cast<double>(tuning.slice) + 1);
    const bool is_refuted = engine_.solve(assumptions, {allowed, stop}) == Outcome::unsatisfiable;
    if (2 * (ticks() - start) > allowed) {
        slice_part_ = std::clamp(slice_part_ * (is_refuted ? tuning.core_call_slice_rise : tuning.core_call_slice_fall),
                                 tuning.core_call_least_slice_part, tuning.core_call_most_slice_part);
    }
    return is_refuted;
}

/// Tries the core without each literal, the lightest first. The others are assumed heaviest first, so that
/// one call keeps most of the trail of the last.
void CoreFinder::minimise(Core& core, std::uint64_t effort, Terminator* stop) {
    const Tuning& tuning = context_.settings.tuning;
    if (core.literals.size() > tuning.core_minimisation_size) {
        return;
    }
    const std::uint64_t slice = tuning.slice;
    const std::uint64_t end = ticks() +
                              static_cast<std::uint64_t>(tuning.core_minimisation_part * static_cast<double>(effort)) +
                              slice / tuning.core_minimisations_per_slice;
    std::vector<Lit> kept(core.literals.size());
    std::transform(core.literals.begin(), core.literals.end(), kept.begin(), [](Lit lit) { return ~lit; });
    std::stable_sort(kept.begin(), kept.end(), [&](Lit a, Lit b) { return costs_.of(~a) > costs_.of(~b); });
    std::vector<Lit> others;
    for (std::size_t untried = kept.size();
         untried > 0 && kept.size() > 2 && core.least == 1 && ticks() < end && !is_stopped(stop) &&
         100 * wasted_ticks_ < tuning.core_minimisation_effort * (ticks() + slice);) {
        const std::uint64_t start = ticks();
        others = kept;
        others.erase(others.begin() + static_cast<std::ptrdiff_t>(--untried));
        if (!is_core(others, effort, stop)) {
            wasted_ticks_ += ticks() - start;
            continue;
        }
        replace(core, take_core());
        std::sort(core.literals.begin(), core.literals.end());
        const auto is_gone = [&](Lit lit) {
            return !std::binary_search(core.literals.begin(), core.literals.end(), ~lit);
        };
        untried -= static_cast<std::size_t>(
            std::count_if(kept.begin(), kept.begin() + static_cast<std::ptrdiff_t>(untried), is_gone));
        context_.counts.core_literals_dropped += std::erase_if(kept, is_gone);
    }
}

} // namespace ratchet
