#include "api/schedule/member.hpp"

#include "api/preparation.hpp"
#include "api/schedule/strategies.hpp"
#include "api/schedule/variation.hpp"
#include "core/model/fingerprint.hpp"
#include "core/proof/proof_lane.hpp"
#include "core/proof/proof_log.hpp"

namespace ratchet {

namespace {

/// Loading an engine takes about this many ticks for each term.
constexpr std::uint64_t loading_ticks = 2;

std::unique_ptr<Proof> lane_for(const Member::Place& place) {
    if (place.proof == nullptr || place.members == 1) {
        return nullptr;
    }
    return std::make_unique<ProofLane>(*place.proof, place.commons.formula.variable_count, place.number, place.members);
}

} // namespace

Member::Member(const Entrant& entrant, const Place& place)
    : role_(entrant.role), commons_(place.commons), settings_(varied(commons_.options.search, entrant)),
      lane_(lane_for(place)), context_{place.incumbent, settings_, work_.counts,
                                       stays_near_incumbent(role_) ? nullptr : (lane_ ? lane_.get() : place.proof)},
      shares_(needs_engine(role_) && !stays_near_incumbent(role_) && (place.members > 1 || commons_.options.rank) &&
              commons_.options.parts.sharing && !ProofLog(place.proof).knows_only_clauses()),
      subscription_(commons_.exchange.lemmas.subscribe()), basis_(commons_.basis) {}

/// False if it was stopped.
bool Member::build_engine(const std::atomic<bool>* stop) {
    const Formula& formula = commons_.formula;
    const SearchSettings settings = settings_for(role_, formula, settings_);
    engine_ = std::make_unique<Engine>(settings, context_.proof);
    const Preparation preparation = prepare(*engine_, formula, settings, context_.proof, stop);
    work_.counts.graph_resolvents += preparation.graph_resolvents;
    if (!preparation.loaded) {
        return false;
    }
    if (formula.equations) {
        theory_ = std::make_unique<EqualityTheory>(*formula.equations, settings.theory_learning);
        engine_->attach(*theory_);
    } else if (!commons_.options.bound_encoding) {
        // An encoding of the bound would come back to its own variables at every solution.
        engine_->allow_elimination();
    }
    if (role_ != Role::lp) {
        engine_->watch(commons_.options.conflict_watch);
    }
    if (!ignores_objective(role_)) {
        for (const WeightedLit& term : formula.objective.terms) {
            engine_->freeze(term.literal.var());
        }
    }
    if (shares_) {
        engine_->share_below(formula.variable_count);
    }
    return true;
}

/// The LP is not given the clauses: it gains nothing from them, and they would spoil its roundings. On one thread,
/// where there is only ever the one breaking, it still takes the lemmas that follow from them.
void Member::break_symmetries(const std::atomic<bool>* stop) {
    const bool is_lp = role_ == Role::lp;
    if (has_symmetry_breaking_ || !engine_ || stays_near_incumbent(role_) ||
        (is_lp && commons_.options.is_parallel())) {
        return;
    }
    const SymmetryBreaking* const breaking = commons_.symmetry_breaking(work_.counts, stop);
    if (breaking == nullptr) {
        return;
    }
    has_symmetry_breaking_ = true;
    basis_.symmetry_breaking = breaking->symmetries() > 0 ? fingerprint(breaking->clauses()) : 0;
    // Units that were withheld until now are posted only once.
    subscription_.units_read =
        basis_.symmetry_breaking != 0 && commons_.options.is_parallel() ? 0 : subscription_.units_read;
    if (!is_lp) {
        breaking->add_to(*engine_);
    }
}

void Member::take_lemmas() {
    for (const auto& lemmas : commons_.exchange.lemmas.read(subscription_)) {
        const ClauseList& clauses = lemmas->clauses;
        if (!basis_.admits(lemmas->basis)) {
            work_.counts.withheld_lemmas += clauses.size();
            continue;
        }
        for (std::size_t index = 0; index < clauses.size(); ++index) {
            // A unit is in the proof already: its author logged it, and never deletes it.
            const bool is_unit = clauses[index].size() == 1;
            engine_->add_lemma(clauses[index], is_unit ? no_id : ProofLog(context_.proof).implied(clauses[index]));
            ++(is_unit ? work_.counts.shared_units : work_.counts.shared_clauses);
        }
    }
}

void Member::give_lemmas() {
    const std::span<const Lit> fixed = engine_->fixed().subspan(fixed_given_);
    fixed_given_ += fixed.size();
    std::vector<Lit> units;
    std::copy_if(fixed.begin(), fixed.end(), std::back_inserter(units),
                 [&](Lit lit) { return lit.var() < commons_.formula.variable_count; });
    for (const Lit lit : commons_.exchange.lemmas.post_units(subscription_, basis_, units)) {
        ProofLog(context_.proof).implied({&lit, 1});
    }
    commons_.exchange.lemmas.post_clauses(subscription_, basis_, engine_->take_shared());
}

Member::Outcome Member::take_turn(const std::atomic<bool>* stop) {
    if (ignores_objective(role_) && context_.incumbent.exists()) {
        work_ = work();
        strategy_.reset();
        engine_.reset();
        return {.turn = {.is_last = true}};
    }
    const bool is_new = !strategy_;
    const std::uint64_t ticks = is_new ? 0 : strategy_->ticks();
    if (is_new && needs_engine(role_) && !build_engine(stop)) {
        return {};
    }
    if (is_new) {
        strategy_ = make_strategy(role_, engine_.get(), {context_, commons_.options, guide_, work_});
    }
    const Incumbent& incumbent = context_.incumbent;
    const std::uint64_t solutions = incumbent.solutions();
    break_symmetries(stop);
    if (shares_) {
        take_lemmas();
    }
    if (role_ == Role::neighbourhoods) {
        guide_ = commons_.guide();
    }
    const Tuning& tuning = settings_.tuning;
    const std::uint64_t length =
        std::clamp(2 * commons_.formula_size, tuning.slice, tuning.longest_turn * tuning.slice);
    const bool is_final = strategy_->advance({length, stop}) || incumbent.is_optimal();
    if (role_ == Role::lp) {
        commons_.set_guide(guide_);
    }
    if (!is_final && shares_) {
        give_lemmas();
    }
    const Schedule::Turn turn{
        .ticks = strategy_->ticks() - ticks + (is_new ? loading_ticks * commons_.formula_size : 0) +
                 (incumbent.solutions() - solutions) * commons_.formula_size / 8,
        .found_solution = incumbent.solutions() > solutions,
        .reach = strategy_->reach(),
        .promise = strategy_->promise(),
        .cost = incumbent.exists() ? std::optional(incumbent.cost().to_double()) : std::nullopt,
        .is_last = strategy_->has_given_up(),
    };
    commons_.ticks += turn.ticks;
    if (turn.is_last) {
        strategy_.reset();
    }
    return {turn, is_final};
}

Work Member::work() const {
    Work total = work_;
    if (engine_) {
        total.statistics += engine_->statistics();
    }
    if (theory_) {
        const EqualityTheory::Counts counts = theory_->counts();
        total.counts.theory_conflicts = counts.conflicts;
        total.counts.theory_propagations = counts.propagations;
        total.counts.congruences = counts.congruences;
        total.counts.explanation_shortcuts = counts.shortcuts;
    }
    return total;
}

} // namespace ratchet
