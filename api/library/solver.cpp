#include "api/library/numbers.hpp"
#include "api/library/session.hpp"
#include "parsers/format_detection.hpp"

#include <algorithm>
#include <stdexcept>

namespace ratchet {

namespace {

Session::Turn reading(const Solver& solver) {
    return {session_of(solver), Session::Turn::reads};
}

Session::Turn constraining(const Solver& solver) {
    return {session_of(solver), Session::Turn::constrains};
}

Session::Turn changing(const Solver& solver) {
    return {session_of(solver), Session::Turn::changes};
}

std::optional<Format> format_named(const std::string& name) {
    const auto* const known = std::find(format_names.begin(), format_names.end(), name);
    if (known == format_names.end() && !name.empty()) {
        throw std::invalid_argument("the format is '" + name + "', not opb, wbo, wcnf or cnf");
    }
    return name.empty() ? std::nullopt : std::optional(static_cast<Format>(known - format_names.begin()));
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

Session& session_of(const Solver& solver) {
    if (!solver.session_) {
        throw std::logic_error("the solver has been moved from");
    }
    return *solver.session_;
}

Solver::Solver(const Settings& settings) : session_(std::make_unique<Session>(settings)) {}

Solver::Solver(const Solver& other) {
    const Session::Turn turn = reading(other);
    session_ = std::make_unique<Session>(session_of(other));
}

Solver& Solver::operator=(const Solver& other) {
    return *this = Solver(other);
}

Solver::Solver(Solver&& other) noexcept = default;
Solver& Solver::operator=(Solver&& other) noexcept = default;
Solver::~Solver() = default;

void load_with(Solver& solver, const std::string& path, const std::string& format, const Heartbeat& heartbeat) {
    if (path.find('\0') != std::string::npos) {
        throw std::invalid_argument("the path has a null character");
    }
    changing(solver)->load(path, format_named(format), heartbeat);
}

void Solver::load(const std::string& path, const std::string& format) {
    load_with(*this, path, format, {});
}

std::map<std::string, Literal> Solver::names() const {
    const Session::Turn session = reading(*this);
    const std::vector<std::string>& names = session->ledger.problem().names;
    std::map<std::string, Literal> literals;
    for (Var var = 0; var < names.size(); ++var) {
        literals[names[var]] = session->ledger.variables().literal_for(Lit::positive(var));
    }
    return literals;
}

Literal Solver::add_variable() {
    const Session::Turn session = constraining(*this);
    const Literal largest = session->ledger.variables().largest();
    if (largest == INT32_MAX) {
        throw std::length_error("no variable is larger than " + std::to_string(largest));
    }
    session->ledger.lits_for({largest + 1});
    return largest + 1;
}

Literal Solver::variable_count() const {
    return reading(*this)->ledger.variables().largest();
}

void Solver::add_clause(const std::vector<Literal>& literals) {
    constraining(*this)->ledger.add_clause(literals, nullptr);
}

void Solver::add_cardinality(const std::vector<Literal>& literals, Comparison comparison, std::int64_t count) {
    Sum sum;
    for (const Literal literal : literals) {
        sum.push_back({1, literal});
    }
    add(sum, comparison, count);
}

void Solver::add(const Sum& sum, Comparison comparison, const Number& bound) {
    constraining(*this)->ledger.add_row(sum, comparison, bound, nullptr);
}

Soft Solver::add_soft_clause(const std::vector<Literal>& literals, const Number& weight) {
    const Session::Turn session = changing(*this);
    session->ledger.add_clause(literals, &weight);
    return session->ledger.last_soft();
}

Soft Solver::add_soft(const Sum& sum, Comparison comparison, const Number& bound, const Number& weight) {
    const Session::Turn session = changing(*this);
    session->ledger.add_row(sum, comparison, bound, &weight);
    return session->ledger.last_soft();
}

void Solver::set_weight(Soft soft, const Number& weight) {
    changing(*this)->ledger.set_weight(soft, weight);
}

void Solver::minimize(const Sum& sum, const Number& constant) {
    changing(*this)->ledger.set_objective(sum, constant, false);
}

void Solver::maximize(const Sum& sum, const Number& constant) {
    changing(*this)->ledger.set_objective(sum, constant, true);
}

Result Solver::solve(const Query& query) {
    return changing(*this)->solve(query);
}

bool Solver::enumerate(const std::function<bool(const Result&)>& visit, const Listing& listing, const Query& query) {
    return changing(*this)->enumerate(visit, listing, query);
}

void Solver::interrupt() noexcept {
    if (session_) {
        session_->brake.interrupt();
    }
}

} // namespace ratchet
