// One optimiser answers every call, with portfolios of two kinds. They differ in what their facts rest on.
//
// A dedicated portfolio is built for one instance: these constraints, this objective and these assumptions. It searches
// the presolved formula, breaks symmetries and states its bounds outright, all of which loses solutions, so it is
// discarded at any change. A first call without assumptions has only this kind.
//
// The lasting portfolio is built at the first change or assumption, and searches the formula as it is given. Its
// engines take the assumptions as decisions and guard each bound by a literal, so all that they learn stays true (Eén
// and Sörensson 2003). It goes first in each call. Once it has taken some multiple of what an instance has usually
// taken from scratch, a dedicated portfolio joins it, and whichever closes the gap gets more of the next call.

#include "api/portfolio/optimiser.hpp"

#include "pb/presolve/presolve.hpp"

#include <algorithm>
#include <bit>
#include <cassert>
#include <stdexcept>

namespace ratchet {

namespace {

Bounds solve_component(const Options& outer, Statistics& statistics, const Formula& formula, Budget budget,
                       Proof* proof, const Solution* to_beat) {
    const Tuning& tuning = outer.search.tuning;
    const std::uint64_t slice = std::min(tuning.slice, tuning.component_slice_ticks * formula.size());
    Options options = subproblem_options(outer, slice);
    options.parts.presolve = options.parts.presolve && proof == nullptr;
    Optimiser optimiser(formula, options, proof);
    Bounds bounds =
        optimiser.solve({.to_beat = to_beat != nullptr ? std::optional(*to_beat) : std::nullopt, .budget = budget});
    Statistics spent = optimiser.work().statistics;
    spent.ticks = optimiser.ticks();
    statistics += spent;
    return bounds;
}

} // namespace

Options subproblem_options(const Options& outer, std::uint64_t slice) {
    Options options = outer.on_one_thread();
    options.is_subproblem = true;
    options.search.tuning.slice = slice;
    options.search.tuning.first_learning_turn = slice / 2 + 2;
    return options;
}

Optimiser::Optimiser(const Formula& formula, const Options& options, Proof* proof, Exchange* exchange)
    : formula_(formula), options_(proof != nullptr ? options.on_one_thread() : options), proof_(proof),
      exchange_(exchange != nullptr ? *exchange : own_exchange_),
      lasting_share_(options.search.tuning.most_lasting_share / 2) {}

void Optimiser::take_changes(const Call& call) {
    if (instance_ && !call.to_beat && (call.hint.empty() || bounds().are_final) &&
        instance_->is_asked_again(formula_, call.assumptions)) {
        // Presolve starts again after a stop, so calls that are all shorter than it would otherwise never search.
        if (was_presolve_stopped_ && !lasting_ && proof_ == nullptr && !options_.rank) {
            lasting_ = make_portfolio(Stage::lasting, assumptions_);
        }
        is_first_instance_ = is_first_instance_ && !was_presolve_stopped_;
        return;
    }
    auto next = std::make_shared<const Instance>(formula_, call.assumptions);
    assumptions_.assign(call.assumptions.begin(), call.assumptions.end());
    hint_solutions_before_ = work().counts.hint_solutions;
    hint_.assign(call.hint.begin(), call.hint.end());
    was_presolve_stopped_ = false;
    Bounds known{.lower = formula_.objective.offset};
    std::optional<Solution> start = call.to_beat;
    if (instance_) {
        assert(proof_ == nullptr && !options_.rank);
        known.lower = std::max(known.lower, instance_->carry(bounds().lower, *next));
        if (!start && last_solution_) {
            start = last_solved_->carry(last_solution_->values, formula_, assumptions_);
        }
        exchange_.bounds.clear();
        usual_dedicated_ticks_ = std::max(usual_dedicated_ticks_, static_cast<double>(dedicated_ticks_));
        discard(dedicated_);
        reduction_.reset();

        if (lasting_ && lasting_->is_outgrown()) {
            discard(lasting_);
        }
        if (lasting_) {
            lasting_->begin_call(assumptions_, hint_);
        } else {
            lasting_ = make_portfolio(Stage::lasting, assumptions_);
        }
    } else if (!assumptions_.empty()) {
        // Whoever assumes will ask again, and wants a core, which presolve cannot give.
        lasting_ = make_portfolio(Stage::lasting, assumptions_);
    }
    is_first_instance_ = !instance_;
    if (call.to_beat) {
        known.lower = std::min(*known.lower, call.to_beat->cost);
    }
    known.best = start ? std::make_shared<const Solution>(std::move(*start)) : nullptr;
    exchange_.bounds.post(known);
    instance_ = std::move(next);
    lasting_ticks_ = dedicated_ticks_ = 0;
    opening_.reset();
    if (!lasting_ && options_.presolves(formula_) && options_.is_automatic() && !options_.is_subproblem) {
        opening_ = Stage::opening;
        dedicated_ = make_portfolio(Stage::opening, assumptions_);
    }
}

std::unique_ptr<Portfolio> Optimiser::make_portfolio(Stage stage, std::span<const Lit> assumptions) {
    const Reduction* const reduction = stage == Stage::lasting ? nullptr : reduction_.get();
    auto portfolio = std::make_unique<Portfolio>(
        SharedState::Setup{stage, formula_, reduction, options_, exchange_, proof_, proved_breaking_.get()},
        [this] { report_solution(); });
    portfolio->begin_call(assumptions, reduction != nullptr ? reduction->project(hint_) : hint_);
    return portfolio;
}

void Optimiser::discard(std::unique_ptr<Portfolio>& portfolio) {
    if (portfolio) {
        past_work_ += portfolio->work();
        past_ticks_ += portfolio->ticks();
        portfolio.reset();
    }
}

bool Optimiser::is_opening_over() const {
    if (!opening_ || dedicated_ticks_ == 0) {
        return false;
    }
    const Tuning& tuning = options_.search.tuning;
    const Bounds known = bounds();
    if (opening_ == Stage::opening) {
        // On a large formula it may go on for a few passes, until it has a solution.
        return known.best || dedicated_ticks_ > tuning.opening_ticks * formula_.size();
    }
    const bool is_halfway = known.lower && 2 * *known.lower >= known.best->cost + formula_.objective.offset;
    return dedicated_->ticks() >
           tuning.core_opening_ticks * formula_.size() * (is_halfway ? tuning.core_opening_extension : 1);
}

/// Many large MaxSAT instances have a few easy cores, and presolve takes some thirty ticks for each term.
bool Optimiser::start_core_opening() {
    if (opening_ != Stage::opening || formula_.size() < options_.search.tuning.core_opening_size ||
        !options_.parts.cores || proof_ != nullptr || !hint_.empty() || !bounds().best || !is_clausal(formula_)) {
        return false;
    }
    dedicated_->pause();
    dedicated_->rethrow_failure();
    discard(dedicated_);
    opening_ = Stage::core_opening;
    dedicated_ = make_portfolio(Stage::core_opening, assumptions_);
    ++past_work_.counts.core_openings;
    return true;
}

/// Waits for half as long again once enough is fixed, since that is also how a search looks just before it ends.
bool Optimiser::is_presolve_due() {
    if (!dedicated_ || !reduction_ || proof_ != nullptr || options_.rank || options_.is_subproblem ||
        100 * dedicated_->lemmas().unit_count() <=
            options_.search.tuning.presolve_restart_fixed * reduction_->formula().variable_count) {
        return false;
    }
    presolve_due_ = std::min(presolve_due_, dedicated_ticks_ + dedicated_ticks_ / 2);
    return dedicated_ticks_ >= presolve_due_;
}

/// The first time under the assumptions, and later under the literals that the search has fixed. False at a stop, or
/// if that ends the call.
bool Optimiser::run_presolve(std::span<const Lit> fixed, Terminator& stop) {
    const Tuning& tuning = options_.search.tuning;
    const Formula& source = reduction_ ? reduction_->formula() : formula_;
    const std::uint64_t effort = tuning.presolve_ticks * source.size();
    const std::uint64_t earned = dedicated_ticks_ / 100 * tuning.presolve_restart_effort;
    const Budget budget{options_.is_subproblem ? effort / 2 : tuning.presolve_slices * tuning.slice + effort + earned,
                        &stop};
    Statistics statistics;
    PresolveContext context{options_.search, past_work_.counts, statistics, proof_};
    if (!options_.is_subproblem) {
        context.solve_component = std::bind_front(solve_component, std::cref(options_), std::ref(statistics));
    }
    std::unique_ptr<Reduction> reduction;
    try {
        reduction = presolve(source, reduction_ ? fixed : assumptions_, context, budget);
    } catch (const Interrupted&) {
        was_presolve_stopped_ = true;
        past_ticks_ += statistics.ticks;
        return false;
    }
    past_work_.statistics += statistics;
    past_ticks_ += statistics.ticks;
    if (!reduction) {
        // A cost to beat need not be a solution's, and what a search fixes holds only in better solutions.
        const Bounds known = bounds();
        if (known.best && !call_->to_beat && !reduction_) {
            throw std::logic_error("presolve refuted a problem that has a solution");
        }
        exchange_.bounds.post(
            {.lower = known.best ? std::optional(known.best->cost) : std::nullopt, .are_final = true});
        return false;
    }
    if (reduction_) {
        reduction->follow(std::move(reduction_));
        ++past_work_.counts.presolve_restarts;
    } else {
        ++past_work_.counts.fresh_runs;
    }
    reduction_ = std::move(reduction);
    return true;
}

void Optimiser::start_dedicated(Terminator& stop) {
    opening_.reset();
    if (work().counts.hint_solutions > hint_solutions_before_) {
        hint_.clear();
    }
    presolve_due_ = UINT64_MAX;
    if (dedicated_) {
        dedicated_->pause();
        dedicated_->rethrow_failure();
    }
    const std::vector<Lit> fixed = dedicated_ ? dedicated_->lemmas().units() : std::vector<Lit>();
    discard(dedicated_);
    if (stop.poll(0) || bounds().are_final || (options_.presolves(formula_) && !run_presolve(fixed, stop))) {
        return;
    }
    past_work_.counts.fresh_runs += reduction_ ? 0 : 1;
    dedicated_ = make_portfolio(options_.is_subproblem ? Stage::subproblem : Stage::main,
                                reduction_ ? std::span<const Lit>() : assumptions_);
}

/// What the workers have learned is not symmetric, so a proof must drop it all first, and the portfolio starts again.
void Optimiser::prove_symmetries(Terminator& stop) {
    const std::optional<std::uint64_t> effort = dedicated_->symmetry_effort();
    if (!effort || std::exchange(has_sought_symmetries_, true)) {
        return;
    }
    const Tuning& tuning = options_.search.tuning;
    std::vector<Symmetry> symmetries;
    try {
        symmetries = find_symmetries(reduction_->formula(), {*effort, &stop}, tuning, false);
    } catch (const Interrupted&) {
        return;
    }
    if (symmetries.empty() || stop.poll(0)) {
        return;
    }
    discard(dedicated_);
    ReducedProof proof(*proof_, *reduction_);
    proved_breaking_ = std::make_unique<SymmetryBreaking>(reduction_->formula(), symmetries, tuning, proof);
    past_work_.counts.symmetries += proved_breaking_->symmetries();
    dedicated_ = make_portfolio(Stage::main, {});
}

/// The two portfolios alternate in stretches that double, so that threads are seldom started and ended.
bool Optimiser::is_lasting_turn() const {
    const Tuning& tuning = options_.search.tuning;
    const double head_start = std::max(usual_dedicated_ticks_, static_cast<double>(tuning.slice));
    const auto stretch = static_cast<double>(std::bit_floor(dedicated_ticks_));
    const double pace = is_first_instance_ ? tuning.least_lasting_share : std::min(lasting_share_, 1.0);
    return lasting_ && static_cast<double>(lasting_ticks_) < lasting_share_ * head_start + pace * stretch;
}

void Optimiser::step(Terminator& stop) {
    const bool is_lasting = is_lasting_turn();
    const std::uint64_t before = ticks();
    if (const auto& other = is_lasting ? dedicated_ : lasting_) {
        other->pause();
    }
    const bool ends_opening = is_opening_over() && !start_core_opening();
    Portfolio* active = is_lasting ? lasting_.get() : (ends_opening || is_presolve_due() ? nullptr : dedicated_.get());
    if (active != nullptr) {
        active->advance(stop);
    } else {
        start_dedicated(stop);
    }
    (is_lasting ? lasting_ticks_ : dedicated_ticks_) += ticks() - before;
    if (bounds().are_final) {
        note_finish(is_lasting);
    } else if (proof_ != nullptr && dedicated_ && reduction_) {
        prove_symmetries(stop);
    }
}

void Optimiser::note_finish(bool was_lasting) {
    const Tuning& tuning = options_.search.tuning;

    if (!was_lasting) {
        const auto spent = static_cast<double>(dedicated_ticks_);
        usual_dedicated_ticks_ = usual_dedicated_ticks_ > 0 ? (usual_dedicated_ticks_ + spent) / 2 : spent;
    }
    if (lasting_) {
        const bool has_paid =
            was_lasting && (dedicated_ticks_ > 0 || static_cast<double>(lasting_ticks_) <=
                                                        usual_dedicated_ticks_ + static_cast<double>(tuning.slice));
        lasting_share_ =
            std::clamp(lasting_share_ * (has_paid ? 2 : 0.5), tuning.least_lasting_share, tuning.most_lasting_share);
    }
}

/// After presolve the assumptions are constraints like any other, so all of them get the blame.
const std::vector<Lit>& Optimiser::failed_assumptions() const {
    for (const Portfolio* portfolio : {lasting_.get(), reduction_ ? nullptr : dedicated_.get()}) {
        if (portfolio != nullptr && portfolio->failed_assumptions()) {
            return *portfolio->failed_assumptions();
        }
    }
    return assumptions_;
}

void Optimiser::report_solution() {
    std::shared_ptr<const Solution> best = bounds().best;
    if (best == reported_) {
        return;
    }
    reported_ = std::move(best);
    if (call_->on_solution && !call_->on_solution(*reported_)) {
        stop_->request();
    }
}

Bounds Optimiser::solve(const Call& call) {
    Terminator stop(call.budget.stop);
    call_ = &call;
    stop_ = &stop;
    reported_.reset();
    const auto pause = [this] { for_each_portfolio([](Portfolio& portfolio) { portfolio.pause(); }); };
    try {
        take_changes(call);
        report_solution();
        // Presolve is not counted, so that a subproblem always gets some search.
        for (std::uint64_t spent = 0; spent < call.budget.ticks && !bounds().are_final && !stop.poll(0);) {
            const bool counts = dedicated_ || lasting_;
            const std::uint64_t before = ticks();
            step(stop);
            spent += counts ? ticks() - before : 0;
            report_solution();
            if (call.on_progress) {
                call.on_progress();
            }
        }
    } catch (...) {
        pause();
        throw;
    }
    pause();
    for_each_portfolio([](const Portfolio& portfolio) { portfolio.rethrow_failure(); });
    report_solution();
    Bounds known = bounds();
    if (known.best && (!call.to_beat || known.best->cost < call.to_beat->cost)) {
        last_solution_ = known.best;
        last_solved_ = instance_;
    }
    return known;
}

std::uint64_t Optimiser::ticks() const {
    return past_ticks_ + (lasting_ ? lasting_->ticks() : 0) + (dedicated_ ? dedicated_->ticks() : 0);
}

Work Optimiser::work() const {
    Work total = past_work_;
    for_each_portfolio([&](const Portfolio& portfolio) { total += portfolio.work(); });
    return total;
}

} // namespace ratchet
