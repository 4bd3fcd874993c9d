// Large neighbourhood search, or LNS (Shaw 1998). Most variables are fixed as the incumbent has them, and the small
// problem that is left is solved within a budget. They are fixed one by one, with propagation, so the size that adapts
// is that of the real subproblem. Each kind of neighbourhood grows while its problems get solved and shrinks while they
// do not, and is chosen in proportion to a fading reward for its improvements (Ropke and Pisinger 2006). Before the
// first solution, the search is around the rounded LP optimum. It proves nothing.

#include "pb/local/neighbourhood_search.hpp"

#include "core/search/probe.hpp"

#include <cmath>

namespace ratchet {

NeighbourhoodSearch::NeighbourhoodSearch(Engine& engine, const Context& context, const FractionalGuide& guide,
                                         Solve solve)
    : engine_(engine), context_(context), guide_(guide), solve_(std::move(solve)), random_(context.settings.seed) {
    const Tuning& tuning = context_.settings.tuning;
    for (Record& record : records_) {
        record.free_part = std::min(tuning.lns_first_free_part, tuning.lns_first_free_variables /
                                                                    (1.0 + context.incumbent.formula().variable_count));
    }
}

bool NeighbourhoodSearch::resume() {

    neighbourhoods_.reset();
    failures_ = 0;
    return true;
}

std::size_t NeighbourhoodSearch::choose_kind() {
    constexpr auto rins = static_cast<std::size_t>(Neighbourhoods::Kind::rins);
    if (!context_.incumbent.exists()) {
        return rins;
    }
    std::size_t chosen = 0;
    double total = 0;
    for (std::size_t kind = 0; kind < records_.size(); ++kind) {
        const double chance =
            kind == rins && guide_.empty() ? 0 : context_.settings.tuning.lns_least_reward + records_[kind].reward;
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
std::optional<Reduction> NeighbourhoodSearch::restrict_to(std::span<const Lit> kept, double free_part) {
    Probe* const probe = engine_.probe();
    if (probe == nullptr) {
        return std::nullopt;
    }
    const Trail& trail = engine_.trail();
    const Var variables = context_.incumbent.formula().variable_count;
    for (const Lit lit : context_.incumbent.store().assumptions()) {
        if (trail.is_false(lit) || (trail.is_open(lit) && !probe->assume(lit))) {
            probe->end();
            return std::nullopt;
        }
    }
    const auto most_open = static_cast<std::uint32_t>(free_part * (variables - trail.size())) + 1;
    const std::uint64_t end = ticks() + 10 * context_.incumbent.formula().size();
    for (auto lit = kept.begin(); lit != kept.end() && variables - trail.size() > most_open && ticks() < end; ++lit) {
        // A literal that would leave far too little open is passed over too.
        if (trail.is_open(*lit) && (!probe->assume(*lit) || 2 * (variables - trail.size()) < most_open)) {
            probe->retract(trail.level() - 1);
        }
    }
    std::vector<Lit> representatives(variables);
    Assignment values(variables);
    for (Var var = 0; var < variables; ++var) {
        representatives[var] = trail.is_open(var) ? Lit::positive(var) : Lit();
        values.make_true({var, !trail.is_true(Lit::positive(var))});
    }
    probe->end();
    return Reduction(context_.incumbent.formula(), context_.incumbent.formula(), std::move(representatives),
                     std::move(values));
}

bool NeighbourhoodSearch::advance(Budget budget) {
    const Tuning& tuning = context_.settings.tuning;
    Incumbent& incumbent = context_.incumbent;
    if (!incumbent.exists() && guide_.empty()) {
        ticks_ += budget.ticks;
        return false;
    }
    ticks_ += 500 + incumbent.formula().size() / 2 + 4 * std::uint64_t{incumbent.formula().variable_count};
    if (!neighbourhoods_) {
        neighbourhoods_.emplace(incumbent.store(), random_.next(), tuning);
    }
    const std::size_t kind = choose_kind();
    const Assignment around = centre();
    const std::optional<Reduction> reduction =
        restrict_to(neighbourhoods_->order(static_cast<Neighbourhoods::Kind>(kind), around, guide_, budget.stop),
                    records_[kind].free_part);
    if (!reduction) {
        return false;
    }
    ++context_.counts.neighbourhoods;
    const auto to_beat =
        incumbent.exists() ? std::optional(Solution{reduction->project(around), incumbent.cost()}) : std::nullopt;
    const double slices = tuning.lns_subproblem_turns + static_cast<double>(failures_) / tuning.lns_failures_per_turn;
    const Attempt attempt =
        solve_(reduction->formula(), to_beat,
               {static_cast<std::uint64_t>(slices * static_cast<double>(budget.ticks)), budget.stop});
    ticks_ += attempt.ticks;
    const bool improved = attempt.best && incumbent.offer(reduction->expand(*attempt.best), "neighbourhood");
    adapt(records_[kind], attempt.finished, improved);
    return false;
}

/// The steps get smaller with use, as in CP-SAT (Perron and Didier).
void NeighbourhoodSearch::adapt(Record& record, bool finished, bool improved) {
    const double factor = 1 + std::max(0.1, 0.8 / std::sqrt(static_cast<double>(++record.uses)));
    if (finished) {
        record.free_part = std::min(record.free_part * factor, (record.free_part + 1) / 2);
    } else if (!improved) {
        record.free_part /= factor;
    }
    record.reward = context_.settings.tuning.lns_reward_decay * record.reward + (improved ? 1 : 0);
    failures_ = improved ? 0 : failures_ + 1;
    context_.counts.neighbourhood_improvements += improved ? 1 : 0;
}

} // namespace ratchet
