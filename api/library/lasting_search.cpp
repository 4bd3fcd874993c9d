#include "api/library/lasting_search.hpp"

#include "core/store/trail.hpp"

#include <algorithm>

namespace ratchet {

namespace {
constexpr std::uint64_t least_dead_variables = 2000;
} // namespace

void LastingSearch::begin(std::span<const Lit> assumptions, const Judge& judge) {
    assumptions_ = assumptions;
    judge_ = &judge;
    has_started_ = false;
    before_ = engine_.statistics();
}

/// Constraints only ever come in addition, so under more assumptions the last bound still holds for the last
/// objective. The new one is below that by no more than the least value of their difference.
void LastingSearch::start(bool has_solution) {
    Claim claim{.assumptions = {}, .objective = translator_.objective(), .bound = {}};
    for (const Lit lit : assumptions_) {
        claim.assumptions.push_back(translator_.in_engine(lit));
    }
    std::sort(claim.assumptions.begin(), claim.assumptions.end());
    if (claim_.bound && std::includes(claim.assumptions.begin(), claim.assumptions.end(), claim_.assumptions.begin(),
                                      claim_.assumptions.end())) {
        std::vector<WeightedLit> difference = claim.objective.terms;
        for (const auto& [coefficient, lit] : claim_.objective.terms) {
            difference.push_back({-coefficient, lit});
        }
        claim.bound = *claim_.bound + claim.objective.offset - claim_.objective.offset + normalise(difference);
    }
    claim_ = std::move(claim);
    cores_.begin(claim_.objective, claim_.assumptions, has_solution);
    has_started_ = true;
}

bool LastingSearch::advance(Budget budget, const std::optional<Integer>& target, bool has_solution) {
    budget_ = budget;
    const std::uint64_t& ticks = engine_.statistics().ticks;
    // A step also lists the assumptions.
    std::uint64_t own_ticks = 0;
    for (const std::uint64_t end = ticks + budget.ticks; ticks + own_ticks < end;
         own_ticks += 1 + claim_.objective.terms.size() / 4) {
        translator_.catch_up(engine_, budget);
        if (budget.stopped()) {
            break;
        }
        if (!has_started_) {
            start(has_solution);
        }
        if (target && *lower_bound() >= *target) {
            break;
        }
        if (!cores_.step(budget, *this)) {
            return false;
        }
    }
    return true;
}

/// What the judge has added against a model is injected into the running search.
void LastingSearch::on_model(GrayBox& search) {
    if (!(*judge_)(translator_.values_in(search.model())) && translator_.is_behind()) {
        translator_.catch_up(search, budget_);
        search.look_again();
    }
}

void LastingSearch::end(const std::optional<Integer>& lower_bound) {
    if (has_started_) {
        claim_.bound = lower_bound;
    }
}

std::optional<Integer> LastingSearch::lower_bound() const {
    if (!has_started_) {
        return std::nullopt;
    }
    return std::max(cores_.lower_bound(), claim_.bound.value_or(cores_.lower_bound()));
}

std::vector<Lit> LastingSearch::failed_assumptions() const {
    const std::vector<Lit>& failed = cores_.failed_assumptions();
    std::vector<Lit> assumptions;
    std::copy_if(assumptions_.begin(), assumptions_.end(), std::back_inserter(assumptions),
                 [&](Lit lit) { return std::binary_search(failed.begin(), failed.end(), translator_.in_engine(lit)); });
    return assumptions;
}

std::vector<Counter> LastingSearch::counters() const {
    const Statistics& now = engine_.statistics();
    return {{"conflicts", now.conflicts - before_.conflicts},
            {"decisions", now.decisions - before_.decisions},
            {"propagations", now.propagations - before_.propagations},
            {"injections", now.injections - before_.injections},
            {"cores", has_started_ ? cores_.found_cores() : 0},
            {"reused_cores", has_started_ ? cores_.reused_cores() : 0}};
}

bool LastingSearch::is_worn_out() const {
    return cores_.dead_variables() > least_dead_variables + engine_.trail().variable_count() / 2;
}

} // namespace ratchet
