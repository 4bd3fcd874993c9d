#include "api/run.hpp"

#include "api/certificate.hpp"
#include "api/preparation.hpp"
#include "encodings/linearise.hpp"
#include "pb/black_box.hpp"
#include "pb/fixed_cost.hpp"
#include "pb/gray_box.hpp"

namespace ratchet {

class Run::State {
public:
    State(const Problem& problem, const Options& options, const std::atomic<bool>& stop)
        : problem_(problem), options_(options), stop_(stop) {}

    Result solve(Observer& observer, Certificate* certificate) {
        formula_ = linearise(problem_, &stop_);
        if (formula_) {
            proof_ = certificate != nullptr ? certificate->begin(problem_, *formula_) : nullptr;
            preparation_ = prepare(engine_.emplace(settings_for(*formula_, options_.search), proof_), *formula_,
                                   options_.search, proof_, stop_);
        }
        if (!preparation_.loaded) {
            return {.status = Status::unknown, .best = {}, .progress = progress()};
        }
        fixed_cost_.emplace(*formula_);
        incumbent_.emplace(*formula_, proof_,
                           [&](std::string_view finder) { observer.on_solution(solution(), finder, progress()); });
        driver_ = make_driver();
        while (!finished_ && !stop_.load(std::memory_order_relaxed)) {
            finished_ = driver_->advance({options_.search.tuning.slice, &stop_});
            observer.on_progress(progress());
        }
        return {status(), incumbent_->exists() ? std::optional(solution()) : std::nullopt, progress()};
    }

private:
    std::unique_ptr<LinearSearch> make_driver() {
        if (options_.bound_encoding && options_.mode != Mode::gray_box) {
            return std::make_unique<BlackBoxDriver>(*engine_, *incumbent_, options_.search.tuning, proof_,
                                                    BoundEncoding{*options_.bound_encoding});
        }
        if (options_.mode == Mode::black_box) {
            return std::make_unique<BlackBoxDriver>(*engine_, *incumbent_, options_.search.tuning, proof_);
        }
        return std::make_unique<GrayBoxDriver>(*engine_, *incumbent_, options_.search.tuning, proof_);
    }

    [[nodiscard]] Status status() const {
        if (!incumbent_->exists()) {
            return finished_ ? Status::unsatisfiable : Status::unknown;
        }
        return finished_ && problem_.optimises() ? Status::optimal : Status::satisfiable;
    }

    [[nodiscard]] Integer as_in_file(const Integer& cost) const { return problem_.maximises() ? -cost : cost; }

    [[nodiscard]] Solution solution() const {
        Solution solution{incumbent_->values(), as_in_file(incumbent_->cost())};
        solution.values.resize(problem_.variable_count);
        return solution;
    }

    Integer lower_bound() {
        const Integer& fixed = fixed_cost_->update(engine_->fixed());
        if (!incumbent_->exists()) {
            return fixed;
        }
        return finished_ ? incumbent_->cost() : std::min(fixed, incumbent_->cost());
    }

    Progress progress() {
        Progress progress;
        if (incumbent_ && problem_.optimises()) {
            progress.bound = as_in_file(lower_bound());
        }
        auto& counters = progress.counters = counters_of(engine_ ? engine_->statistics() : Statistics());
        counters.insert(counters.begin(), {"solutions", incumbent_ ? incumbent_->solutions() : 0});
        counters.push_back({"graph_resolvents", preparation_.graph_resolvents});
        counters.push_back({"polished_literals", incumbent_ ? incumbent_->polished_literals() : 0});
        counters.push_back({"bold_steps", driver_ ? driver_->bold_steps() : 0});
        const auto clausal_bound = driver_ ? driver_->clausal_bound_statistics() : ClausalBoundStatistics();
        clausal_bound.for_each([&](std::string_view name, std::uint64_t value) { counters.push_back({name, value}); });
        return progress;
    }

    const Problem& problem_;
    const Options options_;
    const std::atomic<bool>& stop_;
    std::optional<Formula> formula_;
    Proof* proof_ = nullptr;
    std::optional<Engine> engine_;
    Preparation preparation_;
    std::optional<FixedCost> fixed_cost_;
    std::optional<Incumbent> incumbent_;
    std::unique_ptr<LinearSearch> driver_;
    bool finished_ = false;
};

Run::Run(const Problem& problem, const Options& options, const std::atomic<bool>& stop)
    : state_(std::make_unique<State>(problem, options, stop)) {}

Run::~Run() = default;

Result Run::solve(Observer& observer, Certificate* certificate) {
    return state_->solve(observer, certificate);
}

} // namespace ratchet
