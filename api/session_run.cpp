// Ranked objectives are minimised one after another, each under the optimum of those before it. Those bounds are rows
// under guards, so they bind only this call, and the optimiser keeps what it learns from one level to the next. A
// file's lexicographic weights go the same way, once the search on their sum has not ended soon.

#include "api/session_run.hpp"

#include "api/levels.hpp"
#include "api/portfolio/optimiser.hpp"
#include "core/model/evaluation.hpp"
#include "encodings/certificate.hpp"
#include "encodings/linearise.hpp"

#include <bit>
#include <stdexcept>

namespace ratchet {

SessionRun::SessionRun(Session& session, const Session::Call& call)
    : session_(session), problem_(session.problem_), call_(call), work_before_(work()), ticks_before_(ticks()) {}

Work SessionRun::work() const {
    return session_.optimiser_ ? session_.optimiser_->work() : Work();
}

std::uint64_t SessionRun::ticks() const {
    return session_.optimiser_ ? session_.optimiser_->ticks() : 0;
}

CallResult SessionRun::solve() {
    const bool is_final = search();
    CallResult found = result(is_final);
    unsettle_levels();
    return found;
}

/// True if nothing beats the best solution.
bool SessionRun::search() {
    for (bool is_first = true; is_first || !is_stopped(call_.stop); is_first = false) {
        is_rejected_ = false;
        if (session_.linearised(call_.stop) == nullptr) {
            return false;
        }
        if (!session_.optimiser_) {
            work_before_ = {};
            ticks_before_ = 0;
            settled_.clear();
        }
        if (std::exchange(are_levels_stale_, false)) {
            unsettle_levels();
            has_bounds_ = false;
        }
        std::vector<Objective> parts;
        if (is_first) {
            take_hint();
            parts = may_split_objective()
                        ? lexicographic_levels(lineariser().formula().objective, session_.options_.search.tuning)
                        : parts;
        }
        if (std::exchange(is_rejected_, false)) {
            continue;
        }
        state_exclusions();
        state_level();
        const Tuning& tuning = session_.options_.search.tuning;
        // Presolve alone must not use up the delay on a large formula.
        const std::uint64_t delay = tuning.level_delay * (tuning.slice + lineariser().formula().size() / 2) + 1;
        const Bounds bounds = optimise(parts.empty() ? UINT64_MAX : delay);
        if (is_rejected_) {
            // The next solution may come without any search, and a limit on work must still end the loop.
            rejection_ticks_ += problem_.literal_pool.size() + 1;
            report_progress();
        } else if (!bounds.are_final && !parts.empty() && !is_stopped(call_.stop)) {
            whole_bound_ = bounds.lower;
            level_count_ = (parts_ = std::move(parts)).size();
            has_bounds_ = false;
        } else if (!bounds.are_final) {
            return false;
        } else if (bounds.best && !is_last_level()) {
            settle_level(bounds.best->cost);
        } else if (!widen_range()) {
            return true;
        }
    }
    return false;
}

/// A hint that is a solution counts before any search.
void SessionRun::take_hint() {
    const Hint* const hint = call_.hint;
    if (hint == nullptr || call_.exclusions != nullptr ||
        std::ranges::count(hint->is_given, true) < problem_.variable_count ||
        hint->values.count_true(call_.assumptions) < call_.assumptions.size()) {
        return;
    }
    // A proof has only the solutions that the search has logged.
    if (const std::optional<Integer> cost = evaluate(problem_, hint->values);
        cost && session_.certificate_ == nullptr) {
        is_rejected_ = !offer({hint->values, *cost, "hint"});
    }
}

void SessionRun::state_exclusions() {
    const Session::Exclusions* const exclusions = call_.exclusions;
    if (exclusions == nullptr || exclusions->solutions.empty()) {
        return;
    }
    if (!session_.exclusion_guard_.exists()) {
        session_.exclusion_guard_ = lineariser().add_guard();
    }
    for (std::size_t& next = session_.excluded_; next < exclusions->solutions.size(); ++next) {
        std::vector<Lit> literals;
        const auto spells = [&](Var var) { return lineariser().spell(var, exclusions->solutions[next], literals); };
        if (std::ranges::all_of(exclusions->variables, spells)) {
            Inequality differs{.terms = {}, .degree = 1};
            std::ranges::for_each(literals, [&](Lit lit) { differs.terms.push_back({1, ~lit}); });
            lineariser().add_under(session_.exclusion_guard_, std::move(differs));
        }
    }
}

/// The modes are to be compared on one objective, and a solver that is called again keeps its cores for that one.
bool SessionRun::may_split_objective() const {
    return problem_.ranks.empty() && problem_.domains.empty() && session_.calls_ == 1 &&
           session_.options_.is_automatic() && session_.certificate_ == nullptr && !session_.join_ && !call_.lazy &&
           call_.exclusions == nullptr;
}

void SessionRun::state_level() {
    if (!parts_.empty()) {
        lineariser().set_objective(parts_[settled_.size()]);
    } else if (ranks_[settled_.size()] != 0) {
        lineariser().set_objective(lineariser().stated_cost(ranks_[settled_.size()]));
    }
}

void SessionRun::settle_level(const Integer& cost) {
    settled_.push_back({cost, lineariser().add_guard()});
    lineariser().add_under(settled_.back().guard, lineariser().formula().objective.at_most(cost));
    accepted_.reset();
    has_bounds_ = false;
}

void SessionRun::unsettle_levels() {
    for (const Settled& level : std::exchange(settled_, {})) {
        if (session_.optimiser_) {
            lineariser().retire(level.guard);
        }
    }
}

Bounds SessionRun::optimise(std::uint64_t most_ticks) {
    const Formula& formula = lineariser().formula();
    if (!session_.optimiser_) {
        Certificate* const certificate = session_.certificate_;
        session_.optimiser_ = std::make_unique<Optimiser>(
            formula, session_.options_, certificate != nullptr ? certificate->begin(problem_, formula) : nullptr,
            session_.join_ ? &session_.join_(formula) : nullptr);
    }
    std::vector<Lit> assumptions;
    for (const Lit lit : call_.assumptions) {
        assumptions.push_back(lineariser().in_formula(lit));
    }
    std::ranges::transform(settled_, std::back_inserter(assumptions), &Settled::guard);
    if (session_.exclusion_guard_.exists()) {
        assumptions.push_back(session_.exclusion_guard_);
    }
    // Each further level starts from the best so far, which meets the bounds on those before.
    std::vector<Lit> hint;
    const bool follows_hint = std::exchange(is_hint_pending_, false);
    const bool follows_best = !follows_hint && best_ && !has_bounds_ && level_count_ > 1;
    for (Var var = 0; var < problem_.variable_count && (follows_hint || follows_best); ++var) {
        if (follows_best || (var < call_.hint->is_given.size() && call_.hint->is_given[var])) {
            lineariser().spell(var, follows_best ? best_->values : call_.hint->values, hint);
        }
    }
    if (accepted_) {
        accepted_->values.resize(formula.variable_count);
    }
    has_bounds_ = true;
    return session_.optimiser_->solve({.assumptions = assumptions,
                                       .to_beat = accepted_,
                                       .hint = hint,
                                       .budget = {most_ticks, call_.stop},
                                       .on_solution = [this](const Solution& found) { return take(found); },
                                       .on_progress = [this] { report_progress(); }});
}

/// False once the optimiser's best solution breaks a constraint that it does not have yet.
bool SessionRun::take(const Solution& found) {
    if (is_rejected_ || (accepted_ && found.cost >= accepted_->cost)) {
        return !is_rejected_;
    }
    Solution solution{lineariser().values_in(found.values), problem_.turned(found.cost), found.finder};
    if (level_count_ > 1) {
        // The helpers of the other levels may be true for nothing, so the formula does not show what those cost.
        solution.cost = evaluate(problem_, solution.values).value_or(solution.cost);
    }
    is_rejected_ = !offer(std::move(solution));
    if (call_.lazy && !is_rejected_) {
        accepted_ = found;
    }
    return !is_rejected_;
}

std::vector<Integer> SessionRun::standing_of(const Solution& solution) const {
    if (problem_.ranks.empty()) {
        return {problem_.turned(solution.cost)};
    }
    const auto costs = evaluate_ranks(problem_, solution.values);
    if (!costs) {
        throw std::logic_error("a solution breaks a constraint");
    }
    std::vector<Integer> standing;
    for (const std::size_t rank : ranks_) {
        standing.push_back(problem_.turned((*costs)[rank], rank));
    }
    return standing;
}

/// Reports the solution if it is the best. False if `lazy` rejects it, or has ruled out what the levels rest on.
bool SessionRun::offer(Solution solution) {
    if (call_.lazy && !stands(solution)) {
        return false;
    }
    std::vector<Integer> standing = standing_of(solution);
    const bool is_better = !best_ || std::ranges::lexicographical_compare(standing, best_standing_, std::less<>());
    if (call_.lazy && (is_better || level_count_ > 1) && !survives_lazy(solution)) {
        return false;
    }
    if (best_ && !is_better) {
        return true;
    }
    best_ = std::move(solution);
    best_standing_ = std::move(standing);
    if (std::has_single_bit(++solutions_) && !call_.lazy) {
        check_coverage();
    }
    if (call_.observer != nullptr) {
        call_.observer->on_solution(*best_, progress());
    }
    return true;
}

bool SessionRun::survives_lazy(Solution& solution) {
    call_.lazy(solution, progress());
    // What was added against this solution may rule out the best so far too, and with it the optima of the levels.
    if (best_ && !stands(*best_)) {
        best_.reset();
        accepted_.reset();
        if (!settled_.empty()) {
            are_levels_stale_ = true;
            return false;
        }
    }
    return stands(solution);
}

/// Variables that are new since it was found are false.
bool SessionRun::stands(Solution& solution) const {
    problem_.complete(solution.values);
    return evaluate(problem_, solution.values).has_value();
}

/// Whether what the search proves about the formula holds for the problem.
bool SessionRun::is_covered() const {
    return !lineariser().integers().stated_range() || coverage_ == Coverage::covered;
}

void SessionRun::check_coverage() {
    try {
        if (best_ && !is_covered()) {
            coverage_ = lineariser().integers().coverage(best_->cost, call_.stop);
        }
    } catch (const Interrupted&) {
        // The next solution or the end tries again.
    }
}

/// After the last solution in a stated range: starts again, if its cost bounds the integers. A proof or another process
/// would be left with the old formula.
bool SessionRun::widen_range() {
    check_coverage();
    if (coverage_ != Coverage::wider || session_.rules_.cost || session_.certificate_ != nullptr || session_.join_ ||
        call_.lazy) {
        return false;
    }
    session_.forget_formula();
    session_.rules_.cost = best_->cost;
    has_bounds_ = false;
    return true;
}

/// On rank 0's cost, as one to minimise.
std::optional<Integer> SessionRun::bound() const {
    const auto place = static_cast<std::size_t>(std::ranges::find(ranks_, 0) - ranks_.begin());
    if (parts_.empty() && place < settled_.size()) {
        return settled_[place].cost;
    }
    std::optional<Integer> lower = has_bounds_ && is_covered() ? session_.optimiser_->bounds().lower : std::nullopt;
    if (parts_.empty()) {
        return place == settled_.size() ? lower : std::nullopt;
    }
    lower = lower.value_or(parts_[settled_.size()].offset);
    for (const Settled& level : settled_) {
        *lower += level.cost;
    }
    return std::max(lower, whole_bound_);
}

Progress SessionRun::progress() const {
    Progress progress{
        .bound = {}, .counters = {{"solutions", solutions_}}, .ticks = ticks() - ticks_before_ + rejection_ticks_};
    Work spent = work();
    spent -= work_before_;
    append_counts(progress.counters, spent.statistics);
    append_counts(progress.counters, spent.counts);
    progress.counters.push_back({"settled_levels", settled_.size()});
    if (const std::optional<Integer> lower = bound(); lower && problem_.optimises()) {
        progress.bound = problem_.turned(*lower);
    }
    return progress;
}

void SessionRun::report_progress() const {
    if (call_.observer != nullptr) {
        call_.observer->on_progress(progress());
    }
}

CallResult SessionRun::result(bool is_final) {
    CallResult result{.best = std::move(best_), .progress = progress()};
    if (has_bounds_ && !is_covered() && (!result.best || problem_.optimises())) {
        result.stated_range = lineariser().integers().stated_range();
        is_final = false;
    }
    if (result.best) {
        result.status = is_final && problem_.optimises() ? Status::optimal : Status::satisfiable;
    } else if (is_final) {
        result.status = Status::unsatisfiable;
        std::vector<Lit> failed = session_.optimiser_->failed_assumptions();
        std::ranges::sort(failed, std::less<>());
        std::ranges::copy_if(call_.assumptions, std::back_inserter(result.core), [&](Lit lit) {
            return std::ranges::binary_search(failed, lineariser().in_formula(lit), std::less<>());
        });
    }
    return result;
}

} // namespace ratchet
