#include "api/run.hpp"

#include "api/certificate.hpp"
#include "api/schedule/optimiser.hpp"
#include "encodings/linearise.hpp"

namespace ratchet {

class Run::State {
public:
    State(const Problem& problem, const Options& options, const std::atomic<bool>& stop)
        : problem_(problem), options_(options), stop_(stop) {}

    RunResult solve(Observer& observer, Certificate* certificate) {
        formula_ = linearise(problem_, &stop_);
        if (!formula_) {
            return {.status = Status::unknown, .best = {}, .progress = progress()};
        }
        Proof* const proof = certificate != nullptr ? certificate->begin(problem_, *formula_) : nullptr;
        incumbent_.emplace(*formula_, proof,
                           [&](std::string_view finder) { observer.on_solution(solution(), finder, progress()); });
        if (start) {
            start->values.resize(formula_->variable_count);
            incumbent_->inherit(std::move(start->values), problem_.turned(start->cost));
        }
        optimiser_.emplace(*incumbent_, options_, proof, Occasion::main, join ? &join(*formula_) : nullptr);
        while (!finished_ && !stop_.load(std::memory_order_relaxed)) {
            finished_ = optimiser_->advance(&stop_);
            observer.on_progress(progress());
        }
        finished_ = finished_ || optimiser_->wind_up();
        return {status(), incumbent_->exists() ? std::optional(solution()) : std::nullopt, progress()};
    }

    std::optional<Solution> start;
    Join join;

private:
    [[nodiscard]] Status status() const {
        if (!incumbent_->exists()) {
            return finished_ ? Status::unsatisfiable : Status::unknown;
        }
        return finished_ && problem_.optimises() ? Status::optimal : Status::satisfiable;
    }

    [[nodiscard]] Solution solution() const {
        Solution solution{incumbent_->solution(), problem_.turned(incumbent_->cost())};
        solution.values.resize(problem_.variable_count);
        return solution;
    }

    Integer lower_bound() {
        const Integer& proved = incumbent_->lower_bound();
        if (!incumbent_->exists()) {
            return proved;
        }
        return finished_ ? incumbent_->cost() : std::min(proved, incumbent_->cost());
    }

    Progress progress() {
        Progress progress;
        progress.counters = {{"solutions", incumbent_ ? incumbent_->solutions() : 0}};
        Work work = optimiser_ ? optimiser_->work() : Work();
        append_counts(progress.counters, work.statistics);
        if (optimiser_) {
            work.counts.polished_literals += incumbent_->polished_literals();
            append_counts(progress.counters, work.counts);
            progress.bound = problem_.optimises() ? std::optional(problem_.turned(lower_bound())) : std::nullopt;
        }
        return progress;
    }

    const Problem& problem_;
    const Options options_;
    const std::atomic<bool>& stop_;
    std::optional<Formula> formula_;
    std::optional<Incumbent> incumbent_;
    std::optional<Optimiser> optimiser_;
    bool finished_ = false;
};

Run::Run(const Problem& problem, const Options& options, const std::atomic<bool>& stop)
    : state_(std::make_unique<State>(problem, options, stop)) {}

Run::~Run() = default;

void Run::start_from(Solution solution) {
    state_->start = std::move(solution);
}

void Run::share_through(Join join) {
    state_->join = std::move(join);
}

RunResult Run::solve(Observer& observer, Certificate* certificate) {
    return state_->solve(observer, certificate);
}

} // namespace ratchet
