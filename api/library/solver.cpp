#include "api/library/numbers.hpp"
#include "api/library/solver_state.hpp"
#include "core/util/threads.hpp"

#include <algorithm>
#include <stdexcept>

namespace ratchet {

namespace {

using Access = SolverState::Access;

Access reading(const Solver& solver) {
    return {solver, Access::reads};
}

Access constraining(const Solver& solver) {
    return {solver, Access::constrains};
}

Access changing(const Solver& solver) {
    return {solver, Access::changes};
}

Options options_for(const Settings& settings) {
    Options options;
    options.search.seed = settings.seed;
    options.threads = thread_count(settings.threads);
    options.memory_budget *= options.threads;
    return options;
}

} // namespace

const char* version() {
    return RATCHET_VERSION;
}

Number::Number(const std::string& decimal) : digits_(Decimal::parse(decimal).to_string()) {}

bool Number::is_below(const Number& other) const {
    return to_decimal(*this) < to_decimal(other);
}

bool Result::value(Literal literal) const {
    check_literal(literal);
    if (!has_solution()) {
        throw std::logic_error("the result has no solution");
    }
    const auto found = std::lower_bound(model.begin(), model.end(), literal,
                                        [](Literal a, Literal b) { return std::abs(a) < std::abs(b); });
    return (found != model.end() && *found == std::abs(literal)) == (literal > 0);
}

Solver::Solver(const Settings& settings)
    : state_(std::make_unique<SolverState>(options_for(settings), settings.incremental)) {}

Solver::Solver(const Solver& other) : state_(std::make_unique<SolverState>(*reading(other))) {}

Solver& Solver::operator=(const Solver& other) {
    if (state_) {
        // Throws if a call is running, which would lose its state.
        changing(*this);
    }
    return *this = Solver(other);
}

Solver::Solver(Solver&& other) noexcept = default;
Solver& Solver::operator=(Solver&& other) noexcept = default;
Solver::~Solver() = default;

void Solver::load(const std::string& path, const std::string& format) {
    changing(*this)->load(path, format, {});
}

std::map<std::string, Literal> Solver::names() const {
    const Access state = reading(*this);
    const std::vector<std::string>& names = state->model.problem().names;
    std::map<std::string, Literal> literals;
    for (Var var = 0; var < names.size(); ++var) {
        literals[names[var]] = state->model.variables().literal_for(Lit::positive(var));
    }
    return literals;
}

Literal Solver::add_variable() {
    const Access state = constraining(*this);
    const Literal largest = state->model.variables().largest();
    if (largest == INT32_MAX) {
        throw std::length_error("no variable is larger than " + std::to_string(largest));
    }
    state->model.lits_for({largest + 1});
    return largest + 1;
}

Literal Solver::variable_count() const {
    return reading(*this)->model.variables().largest();
}

void Solver::add_clause(const std::vector<Literal>& literals) {
    constraining(*this)->model.add_clause(literals, nullptr);
}

void Solver::add_cardinality(const std::vector<Literal>& literals, Comparison comparison, std::int64_t count) {
    Sum sum;
    for (const Literal literal : literals) {
        sum.push_back({1, literal});
    }
    add(sum, comparison, count);
}

void Solver::add(const Sum& sum, Comparison comparison, const Number& bound) {
    constraining(*this)->model.add_row(sum, comparison, bound, nullptr);
}

Soft Solver::add_soft_clause(const std::vector<Literal>& literals, const Number& weight) {
    const Access state = changing(*this);
    state->model.add_clause(literals, &weight);
    return state->model.last_soft();
}

Soft Solver::add_soft(const Sum& sum, Comparison comparison, const Number& bound, const Number& weight) {
    const Access state = changing(*this);
    state->model.add_row(sum, comparison, bound, &weight);
    return state->model.last_soft();
}

void Solver::set_weight(Soft soft, const Number& weight) {
    changing(*this)->model.set_weight(soft, weight);
}

void Solver::minimize(const Sum& sum, const Number& constant) {
    changing(*this)->model.set_objective(sum, constant, false);
}

void Solver::maximize(const Sum& sum, const Number& constant) {
    changing(*this)->model.set_objective(sum, constant, true);
}

Result Solver::solve(const Query& query) {
    return changing(*this)->solve(query);
}

bool Solver::enumerate(const std::function<bool(const Result&)>& visit, const Listing& listing, const Query& query) {
    return changing(*this)->enumerate(visit, listing, query);
}

void Solver::interrupt() noexcept {
    if (state_) {
        state_->interrupts.request();
    }
}

} // namespace ratchet
