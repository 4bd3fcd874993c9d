#include "api/library/session.hpp"

#include "api/enumeration.hpp"
#include "api/threads.hpp"
#include "core/model/pricing.hpp"

#include <stdexcept>

namespace ratchet {

namespace {

template <class Value> class Setting {
public:
    Setting(Value& place, Value value) : place_(place), old_(std::exchange(place, value)) {}
    Setting(const Setting&) = delete;
    Setting& operator=(const Setting&) = delete;
    ~Setting() { place_ = old_; }

private:
    Value& place_;
    Value old_;
};

class Lister final : public EnumerationObserver {
public:
    Lister(const Ledger& ledger, Brake& brake, const std::function<bool(const Result&)>& visit)
        : ledger_(ledger), brake_(brake), visit_(visit) {}

    void on_model(const Assignment& values) override {
        has_skipped = has_skipped || brake_.is_interrupted();
        brake_.guard([&] {
            const RunResult found{Status::satisfiable, Solution{values, price(ledger_.problem(), values).value()}, {}};
            if (!has_skipped && !visit_(ledger_.describe(found))) {
                brake_.interrupt();
            }
        });
    }
    void on_progress(const Census& /*census*/) override { brake_.poll(1); }

    bool has_skipped = false;

private:
    const Ledger& ledger_;
    Brake& brake_;
    const std::function<bool(const Result&)>& visit_;
};

} // namespace

Session::Turn::Turn(Session& session, Purpose purpose) : session_(session), lock_(session.mutex_, std::try_to_lock) {
    if (!lock_.owns_lock()) {
        throw std::logic_error("another thread is using this solver");
    }
    if (session.phase_ != Phase::idle && purpose != reads &&
        (session.phase_ != Phase::judging || purpose != constrains)) {
        throw std::logic_error("a callback may not change the solver or solve; only `lazy` may add hard constraints");
    }
}

Session::Session(const Settings& settings) : is_incremental_(settings.incremental) {
    options.search.seed = settings.seed;
    options.threads = thread_count(settings.threads);
}

void Session::load(const std::string& path, std::optional<Format> format, const Heartbeat& heartbeat) {
    if (!ledger.is_empty()) {
        throw std::logic_error("a file can only be loaded into an empty solver");
    }
    if (is_hosted) {
        ledger.input() = read_problem_file(path, format, Scope::everything);
        return;
    }
    ledger.load(read_problem_file(path, format, Scope::constraints, heartbeat));
    memory_ = Memory();
}

std::vector<Lit> Session::assumptions_of(const Query& query) {
    if (query.time_limit && !(*query.time_limit >= 0)) {
        throw std::invalid_argument("the time limit is negative or not a number");
    }
    return ledger.lits_for(query.assumptions);
}

Call::Hooks Session::hooks_for(const Query& query) {
    Call::Hooks hooks;
    if (query.on_solution) {
        hooks.on_solution = [&](const RunResult& result) {
            brake.guard([&] { query.on_solution(ledger.describe(result)); });
        };
    }
    if (query.lazy) {
        hooks.lazy = [&](const RunResult& result) {
            const Setting judging(phase_, Phase::judging);
            brake.guard([&] { query.lazy(ledger.describe(result)); });
        };
    }
    return hooks;
}

RunResult Session::call(std::span<const Lit> assumptions, const Query& query, std::vector<Lit>& core) {
    if (is_incremental_ && (!memory_.search || memory_.search->is_worn_out())) {
        memory_.search.reset();
        memory_.search = std::make_unique<LastingSearch>(ledger, options.search);
    }
    const Call::Hooks hooks = hooks_for(query);
    Call call(ledger.problem(), options, assumptions, hooks, memory_, brake);
    RunResult result;
    try {
        result = call.solve();
    } catch (...) {
        // A failed allocation may have left the engine half changed.
        memory_.search.reset();
        throw;
    }
    brake.rethrow();
    core = result.status == Status::unsatisfiable ? call.core() : std::vector<Lit>();
    return result;
}

Result Session::solve(const Query& query) {
    if (hosted_run) {
        hosted_run->solve(ledger.problem(), options);
        return {};
    }
    const std::vector<Lit> assumptions = assumptions_of(query);
    const Setting solving(phase_, Phase::solving);
    const Brake::Watch watch(brake, query);
    std::vector<Lit> core;
    Result result = ledger.describe(call(assumptions, query, core));
    for (const Lit lit : core) {
        result.core.push_back(ledger.variables().literal_for(lit));
    }
    return result;
}

bool Session::enumerate(const std::function<bool(const Result&)>& visit, const Listing& listing, const Query& query) {
    if (!visit || query.lazy) {
        throw std::invalid_argument("enumeration needs a function to visit, and takes no lazy constraints");
    }
    EnumerationRequest request;
    if (listing.projection) {
        std::for_each(listing.projection->begin(), listing.projection->end(), check_literal);
    }
    const std::vector<Lit> assumptions = assumptions_of(query);
    if (listing.projection) {
        request.projection.emplace();
        for (const Lit lit : ledger.lits_for(*listing.projection)) {
            request.projection->push_back(lit.var());
        }
    }
    const Setting solving(phase_, Phase::solving);
    const Brake::Watch watch(brake, query);
    Problem problem = with_assumptions(ledger.problem(), assumptions);
    if (listing.optimal && problem.optimises()) {
        std::vector<Lit> core;
        const RunResult best = call(assumptions, query, core);
        if (best.status != Status::optimal) {
            return best.status == Status::unsatisfiable;
        }
        problem.top = problem.turned(best.best->cost) + 1;
    }
    Lister lister(ledger, brake, visit);
    const bool is_complete = Enumeration(problem, options, std::move(request), brake.flag()).run(lister).complete;
    brake.rethrow();
    return is_complete && !lister.has_skipped;
}

} // namespace ratchet
