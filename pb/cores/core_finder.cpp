#include "pb/cores/core_finder.hpp"

namespace ratchet {

namespace {

constexpr std::size_t most_harvested = 10000;
/// Cutting planes read all the assumptions, so with many only the first cores of a harvest get them.
constexpr std::size_t most_cut_assumptions = 100'000;
/// One trial may take a part of what finding the core took, and a small part of a slice besides.
constexpr double trial_part = 0.25;
/// That part grows after a trial that only just succeeds, and shrinks after one that takes as long and fails.
constexpr double least_slice_part = 1.0 / 1600;
constexpr double most_slice_part = 1.0 / 100;
constexpr double slice_part_rise = 1.3;
constexpr double slice_part_fall = 0.98;
/// The same for all the trials of one core.
constexpr double core_part = 2;
constexpr std::uint64_t cores_per_slice = 2;
/// The percentage of the ticks that fruitless trials may take.
constexpr std::uint64_t minimisation_effort = 60;
/// Each trial copies the core.
constexpr std::size_t largest_minimised = 20'000;

} // namespace

/// A core is logged at once, while unit propagation still confirms it.
FoundCore CoreFinder::take_core() {
    FoundCore core;
    for (const Lit lit : engine_.core()) {
        core.literals.push_back(~lit);
    }
    core.id = proof_.implied(core.literals);
    return core;
}

void CoreFinder::replace(FoundCore& core, FoundCore better) {
    proof_.deleted(core.id, core.literals);
    core = std::move(better);
}

/// Takes what cutting planes make of the same failure, if that raises the bound more than the clause would.
void CoreFinder::strengthen(FoundCore& clause) {
    const std::optional<Inequality> cardinality = engine_.cardinality_core();
    if (!cardinality) {
        return;
    }
    FoundCore core{
        .literals = {}, .least = static_cast<std::uint32_t>(cardinality->degree.to_int64()), .id = cardinality->id};
    for (const WeightedLit& term : cardinality->terms) {
        core.literals.push_back(term.literal);
    }
    if (costs_.least_of(core.literals) * cardinality->degree > costs_.least_of(clause.literals)) {
        replace(clause, std::move(core));
    }
}

std::vector<FoundCore> CoreFinder::harvest(std::size_t assumptions, const std::atomic<bool>* stop) {
    std::vector<FoundCore> cores;
    const std::uint64_t end = ticks() + context_.settings.tuning.slice + 100 * assumptions;
    do {
        cores.push_back(take_core());
        if (cores.back().literals.empty()) {
            break;
        }
        if (context_.settings.learning != Learning::clauses &&
            (cores.size() - 1) * assumptions <= most_cut_assumptions) {
            strengthen(cores.back());
        }
    } while (cores.size() < most_harvested && ticks() < end && engine_.next_core({end - ticks(), stop}));
    std::stable_sort(cores.begin(), cores.end(), [](const FoundCore& a, const FoundCore& b) {
        return a.literals.size() * b.least < b.literals.size() * a.least;
    });
    return cores;
}

bool CoreFinder::is_core(std::span<const Lit> assumptions, std::uint64_t effort, const std::atomic<bool>* stop) {
    const std::uint64_t start = ticks();
    const auto allowed =
        static_cast<std::uint64_t>(trial_part * static_cast<double>(effort) +
                                   slice_part_ * static_cast<double>(context_.settings.tuning.slice) + 1);
    const bool is_refuted = engine_.solve(assumptions, {allowed, stop}) == Outcome::unsatisfiable;
    if (2 * (ticks() - start) > allowed) {
        slice_part_ = std::clamp(slice_part_ * (is_refuted ? slice_part_rise : slice_part_fall), least_slice_part,
                                 most_slice_part);
    }
    return is_refuted;
}

/// Tries the core without each literal, the lightest first. The others are assumed heaviest first, so that
/// one trial keeps most of the trail of the last.
void CoreFinder::minimise(FoundCore& core, std::uint64_t effort, const std::atomic<bool>* stop) {
    if (core.literals.size() > largest_minimised) {
        return;
    }
    const std::uint64_t slice = context_.settings.tuning.slice;
    const std::uint64_t end =
        ticks() + static_cast<std::uint64_t>(core_part * static_cast<double>(effort)) + slice / cores_per_slice;
    std::vector<Lit> kept(core.literals.size());
    std::transform(core.literals.begin(), core.literals.end(), kept.begin(), [](Lit lit) { return ~lit; });
    std::stable_sort(kept.begin(), kept.end(), [&](Lit a, Lit b) { return costs_.of(~a) > costs_.of(~b); });
    std::vector<Lit> others;
    for (std::size_t untried = kept.size(); untried > 0 && kept.size() > 2 && core.least == 1 && ticks() < end &&
                                            !is_stopped(stop) &&
                                            100 * wasted_ticks_ < minimisation_effort * (ticks() + slice);) {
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
