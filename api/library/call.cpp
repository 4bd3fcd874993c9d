#include "api/library/call.hpp"

#include "core/model/pricing.hpp"

#include <algorithm>

namespace ratchet {

namespace {

/// The lasting search's head start, in slices, at a trust of 1.
constexpr double opening_slices = 4;
constexpr double least_trust = 0.125;
constexpr double most_trust = 8;

} // namespace

Call::Call(const Problem& problem, const Options& options, std::span<const Lit> assumptions, const Hooks& hooks,
           Memory& memory, Brake& brake)
    : problem_(problem), options_(options), assumptions_(assumptions), hooks_(hooks), memory_(memory), brake_(brake),
      judge_([this](Assignment values) { return judge(std::move(values)); }), target_(problem.top),
      core_(assumptions.begin(), assumptions.end()) {
    if (!problem.optimises()) {
        lower_bound_ = 0;
    }
}

RunResult Call::solve() {
    if (memory_.search) {
        memory_.search->begin(assumptions_, judge_);
    }
    if (memory_.solution && !is_over()) {
        judge(*memory_.solution);
    }
    search_on(std::max(1.0, opening_slices * memory_.trust));
    while (!is_over()) {
        run_afresh();
    }
    if (is_decided() && fresh_runs_ > 0) {
        memory_.trust = std::clamp(memory_.trust * (lasting_search_decided_ ? 2 : 0.5), least_trust, most_trust);
    }
    if (memory_.search) {
        memory_.search->end(lower_bound_);
    }
    RunResult result = standing(best_);
    if (best_) {
        memory_.solution = best_->values;
    }
    if (is_decided()) {
        result.status = !best_ ? Status::unsatisfiable : (problem_.optimises() ? Status::optimal : Status::satisfiable);
    }
    return result;
}

RunResult Call::standing(std::optional<Solution> solution) const {
    std::map<std::string_view, std::uint64_t> counts{{"solutions", solutions_}, {"fresh_runs", fresh_runs_}};
    for (const std::string_view name :
         {"conflicts", "decisions", "propagations", "injections", "cores", "reused_cores"}) {
        counts[name] = fresh_counts_.contains(name) ? fresh_counts_.at(name) : 0;
    }
    for (const auto& [name, value] : memory_.search ? memory_.search->counters() : std::vector<Counter>()) {
        counts[name] += value;
    }
    RunResult result{
        .status = solution ? Status::satisfiable : Status::unknown, .best = std::move(solution), .progress = {}};
    for (const auto& [name, value] : counts) {
        result.progress.counters.push_back({name, value});
    }
    if (lower_bound_ && problem_.optimises()) {
        result.progress.bound = turned(*lower_bound_);
    }
    return result;
}

/// A bound may hold only for solutions below the target.
void Call::raise(const std::optional<Integer>& bound) {
    if (bound) {
        const Integer valid = std::min(*bound, target_.value_or(*bound));
        lower_bound_ = std::max(valid, lower_bound_.value_or(valid));
    }
}

/// Absent if the values are no solution. Variables that are new since they were found are false.
std::optional<Integer> Call::price_of(Assignment& values) const {
    values.resize(problem_.variable_count);
    const bool is_as_assumed =
        std::all_of(assumptions_.begin(), assumptions_.end(), [&](Lit lit) { return values.satisfies(lit); });
    return is_as_assumed ? price(problem_, values) : std::nullopt;
}

bool Call::judge(Assignment values) {
    const std::optional<Integer> cost = price_of(values);
    if (!cost || (target_ && turned(*cost) >= *target_)) {
        return cost.has_value();
    }
    if (hooks_.lazy) {
        hooks_.lazy(standing(Solution{values, *cost}));
        const bool stands = price_of(values).has_value();
        // What was added against this solution may rule out the best so far too.
        if (best_ && !price_of(best_->values)) {
            best_.reset();
            target_ = problem_.top;
        }
        if (!stands) {
            return false;
        }
    }
    ++solutions_;
    target_ = turned(*cost);
    best_ = Solution{std::move(values), *cost};
    if (hooks_.on_solution) {
        hooks_.on_solution(standing(best_));
    }
    return true;
}

void Call::search_on(double slices) {
    for (credit_ += slices; memory_.search && credit_ >= 1 && !is_over(); --credit_) {
        LastingSearch& search = *memory_.search;
        if (!search.advance({options_.search.tuning.slice, &brake_.flag()}, target_, best_.has_value())) {
            is_refuted_ = true;
            core_ = search.failed_assumptions();
        }
        raise(search.lower_bound());
        lasting_search_decided_ = is_decided();
        brake_.poll(1);
    }
}

/// Under lazy constraints the run solves a relaxation, and starts again with what was added against its solutions.
void Call::run_afresh() {
    ++fresh_runs_;
    misled_for_.reset();
    const auto copy =
        hooks_.lazy || !assumptions_.empty() ? std::optional(with_assumptions(problem_, assumptions_)) : std::nullopt;
    Run run(copy ? *copy : problem_, options_, brake_.flag());
    if (best_) {
        run.start_from(*best_);
    }
    const RunResult result = run.solve(*this);
    is_refuted_ = is_refuted_ || result.status == Status::unsatisfiable;
    for (const auto& [name, value] : result.progress.counters) {
        fresh_counts_[name] += value;
    }
    brake_.resume();
}

void Call::on_solution(const Solution& solution, std::string_view /*finder*/, const Progress& /*progress*/) {
    if (judge(solution.values)) {
        misled_for_.reset();
    } else if (!misled_for_) {
        misled_for_ = 0;
    }
}

void Call::on_progress(const Progress& progress) {
    raise(progress.bound ? std::optional(turned(*progress.bound)) : std::nullopt);
    brake_.poll(1);
    search_on(memory_.trust);
    // A run that a rejected solution leads can find no other that costs more.
    const bool gives_up = misled_for_ && ++*misled_for_ > patience_;
    patience_ *= gives_up ? 2 : 1;
    if (gives_up || is_decided()) {
        brake_.pause();
    }
}

} // namespace ratchet
