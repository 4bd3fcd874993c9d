#include "pb/local/neighbourhood_search.hpp"

#include "core/search/probe.hpp"

#include <cmath>

namespace ratchet {

namespace {

constexpr double first_openness = 0.25;
constexpr double most_first_open_variables = 3000;
constexpr double slices_per_attempt = 1.5;
/// Attempts get one more slice for each this many that have failed in a row.
constexpr double failures_per_slice = 10;
constexpr double least_luck = 0.1;

} // namespace

NeighbourhoodSearch::NeighbourhoodSearch(Engine& engine, const Context& context, const FractionalGuide& guide,
                                         Solve solve)
    : engine_(engine), context_(context), guide_(guide), solve_(std::move(solve)),
      neighbourhoods_(context.incumbent.formula(), context.settings.seed), random_(context.settings.seed) {
    for (Record& record : records_) {
        record.openness =
            std::min(first_openness, most_first_open_variables / (1.0 + context.incumbent.formula().variable_count));
    }
}

std::size_t NeighbourhoodSearch::choose_kind() {
    constexpr auto agreeing = static_cast<std::size_t>(Neighbourhoods::Kind::agreeing);
    if (!context_.incumbent.exists()) {
        return agreeing;
    }
    std::size_t chosen = 0;
    double total = 0;
    for (std::size_t kind = 0; kind < records_.size(); ++kind) {
        const double chance = kind == agreeing && guide_.empty() ? 0 : least_luck + records_[kind].luck;
        total += chance;
        chosen = random_.below(1000) * total < 1000 * chance ? kind : chosen;
    }
    return chosen;
}

Assignment NeighbourhoodSearch::centre() const {
    if (context_.incumbent.exists()) {
        return context_.incumbent.values();
    }
    Assignment rounded(guide_.values.size());
    for (Var var = 0; var < guide_.values.size(); ++var) {
        rounded.make_true({var, guide_.values[var] < 0.5F});
    }
    return rounded;
}

/// A literal that conflicts with those before it is passed over.
std::optional<Reduction> NeighbourhoodSearch::restrict_to(std::span<const Lit> kept, double openness) {
    Probe* const probe = engine_.probe();
    if (probe == nullptr) {
        return std::nullopt;
    }
    const Trail& trail = engine_.trail();
    const Var variables = trail.variable_count();
    const auto most_open = static_cast<std::uint32_t>(openness * (variables - trail.size())) + 1;
    const std::uint64_t end = ticks() + 10 * context_.incumbent.formula().size();
    for (auto lit = kept.begin(); lit != kept.end() && variables - trail.size() > most_open && ticks() < end; ++lit) {
        // A literal that would leave far too little open is passed over too.
        if (trail.is_open(*lit) && (!probe->assume(*lit) || 2 * (variables - trail.size()) < most_open)) {
            probe->retract(trail.level() - 1);
        }
    }
    std::vector<Lit> stand_ins(variables);
    Assignment values(variables);
    for (Var var = 0; var < variables; ++var) {
        stand_ins[var] = trail.is_open(var) ? Lit::positive(var) : Lit();
        values.make_true({var, !trail.is_true(Lit::positive(var))});
    }
    probe->end();
    return Reduction(context_.incumbent.formula(), std::move(stand_ins), std::move(values));
}

bool NeighbourhoodSearch::advance(Budget budget) {
    Incumbent& incumbent = context_.incumbent;
    if (!incumbent.exists() && guide_.empty()) {
        ticks_ += budget.ticks;
        return false;
    }
    ticks_ += 500 + incumbent.formula().size() / 2 + 4 * std::uint64_t{incumbent.formula().variable_count};
    const std::size_t kind = choose_kind();
    const Assignment around = centre();
    const std::optional<Reduction> reduction = restrict_to(
        neighbourhoods_.order(static_cast<Neighbourhoods::Kind>(kind), around, guide_), records_[kind].openness);
    if (!reduction) {
        return false;
    }
    ++context_.counts.neighbourhoods;
    Incumbent local(reduction->formula(), nullptr, [](std::string_view /*finder*/) {});
    if (incumbent.exists()) {
        local.inherit(reduction->project(around), incumbent.cost());
    }
    const std::uint64_t inherited = local.solutions();
    const double slices = slices_per_attempt + static_cast<double>(failures_) / failures_per_slice;
    const Attempt attempt =
        solve_(local, {static_cast<std::uint64_t>(slices * static_cast<double>(budget.ticks)), budget.stop});
    ticks_ += attempt.ticks;
    const bool improved =
        local.solutions() > inherited && incumbent.offer(reduction->expand(local.solution()), "neighbourhood");
    adapt(records_[kind], attempt.finished, improved);
    return false;
}

/// The steps get smaller with use, as in CP-SAT (Perron and Didier).
void NeighbourhoodSearch::adapt(Record& record, bool finished, bool improved) {
    const double factor = 1 + std::max(0.1, 0.8 / std::sqrt(static_cast<double>(++record.uses)));
    if (finished) {
        record.openness = std::min(record.openness * factor, (record.openness + 1) / 2);
    } else if (!improved) {
        record.openness /= factor;
    }
    record.luck = 0.7 * record.luck + (improved ? 1 : 0);
    failures_ = improved ? 0 : failures_ + 1;
    context_.counts.neighbourhood_improvements += improved ? 1 : 0;
}

} // namespace ratchet
