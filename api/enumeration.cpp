#include "api/enumeration.hpp"

#include "api/preparation.hpp"
#include "encodings/linearise.hpp"
#include "pb/gray_box_enumerator.hpp"

#include <numeric>

namespace ratchet {

namespace {

/// With `softs_are_free`, a constraint that a costly helper can satisfy alone does not count.
std::vector<bool> constrained_variables(const Formula& formula, bool softs_are_free) {
    std::vector<bool> is_excuse(formula.variable_count);
    for (const WeightedLit& term : formula.objective.terms) {
        is_excuse[term.literal.var()] = softs_are_free && term.literal.var() >= formula.first_helper;
    }
    std::vector<bool> constrained(formula.variable_count);
    const auto note = [&](const auto& members, auto variable_of) {
        if (std::none_of(members.begin(), members.end(),
                         [&](const auto& member) { return is_excuse[variable_of(member)]; })) {
            for (const auto& member : members) {
                constrained[variable_of(member)] = true;
            }
        }
    };
    for (std::size_t index = 0; index < formula.clauses.size(); ++index) {
        note(formula.clauses[index], [](Lit lit) { return lit.var(); });
    }
    for (const Inequality& inequality : formula.inequalities) {
        note(inequality.terms, [](const WeightedLit& term) { return term.literal.var(); });
    }
    return constrained;
}

Integer power_of_two(std::size_t exponent) {
    if (exponent == 0) {
        return 1;
    }
    const Integer root = power_of_two(exponent / 2);
    return root * root * (exponent % 2 == 0 ? 1 : 2);
}

} // namespace

class Enumeration::State {
public:
    State(const Problem& problem, const Options& options, EnumerationRequest request, const std::atomic<bool>& stop)
        : problem_(problem), options_(options), request_(std::move(request)), stop_(stop), engine_(options.search) {}

    Census run(EnumerationObserver& observer) {
        if (request_.optimal && problem_.optimises() && !find_optimum(observer)) {
            return census_;
        }
        std::optional<Formula> formula = linearise(problem_, &stop_);
        if (!formula) {
            return census_;
        }
        if (const std::optional<Integer>& optimum = census_.optimum) {
            formula->inequalities.push_back(formula->objective.at_most(problem_.turned(*optimum)));
        }
        if (prepare(engine_, *formula, options_.search, nullptr, &stop_).loaded) {
            enumerate(project(*formula), observer);
        }
        return census_;
    }

private:
    bool find_optimum(EnumerationObserver& observer) {
        Observer silent;
        const RunResult result = Run(problem_, options_, stop_).solve(silent);
        census_.complete = result.status == Status::unsatisfiable;
        if (result.status == Status::optimal) {
            census_.optimum = result.best->cost;
            observer.on_progress(census_);
        }
        return census_.optimum.has_value();
    }

    /// When all solutions are only to be counted, a variable in no hard constraint just doubles them.
    std::vector<Var> project(const Formula& formula) {
        std::vector<Var> projection(problem_.variable_count);
        std::iota(projection.begin(), projection.end(), 0);
        projection = request_.projection.value_or(projection);
        std::sort(projection.begin(), projection.end());
        projection.erase(std::unique(projection.begin(), projection.end()), projection.end());
        if (!request_.list_models && !request_.limit) {
            const std::vector<bool> constrained =
                constrained_variables(formula, !problem_.objective && !problem_.top && !request_.optimal);
            weight_ = power_of_two(std::erase_if(projection, [&](Var var) {
                if (const Lit lit = Lit::negative(var); !constrained[var]) {
                    engine_.add_clause({&lit, 1});
                }
                return !constrained[var];
            }));
        }
        return projection;
    }

    void enumerate(std::vector<Var> projection, EnumerationObserver& observer) {
        const auto wants_more = [this] { return found_ != request_.limit; };
        const auto visit = [&](const Door& door) {
            if (request_.list_models) {
                Assignment values = door.model();
                values.resize(problem_.variable_count);
                observer.on_model(values);
            }
            ++found_;
            return wants_more();
        };
        std::unique_ptr<Enumerator> enumerator;
        if (options_.mode == Mode::black_box) {
            enumerator = std::make_unique<BlackBoxEnumerator>(engine_, std::move(projection), visit);
        } else {
            enumerator = std::make_unique<GrayBoxEnumerator>(engine_, std::move(projection), visit);
        }
        while (!census_.complete && wants_more() && !stop_.load(std::memory_order_relaxed)) {
            census_.complete = enumerator->advance({options_.search.tuning.slice, &stop_});
            census_.solutions = weight_ * Integer(Int128{found_});
            census_.counters.clear();
            append_counts(census_.counters, engine_.statistics());
            observer.on_progress(census_);
        }
    }

    const Problem& problem_;
    const Options options_;
    const EnumerationRequest request_;
    const std::atomic<bool>& stop_;
    Engine engine_;
    Census census_;
    std::uint64_t found_ = 0;
    /// How many solutions each one found stands for.
    Integer weight_ = 1;
};

Enumeration::Enumeration(const Problem& problem, const Options& options, EnumerationRequest request,
                         const std::atomic<bool>& stop)
    : state_(std::make_unique<State>(problem, options, std::move(request), stop)) {}

Enumeration::~Enumeration() = default;

Census Enumeration::run(EnumerationObserver& observer) {
    return state_->run(observer);
}

} // namespace ratchet
