#include "tools/compare/report/evidence.hpp"

#include "tools/compare/report/anytime.hpp"

#include <fmt/core.h>

namespace ratchet::cli::comparing {

namespace {

/// How far an approximate cost is trusted: relative to its size or, near zero, absolutely. The anytime score measures
/// so.
constexpr double published_precision = 1e-7;

bool has_better_model(const Record& record, const Record& other) {
    return record.cost && other.cost && improves(record.goal, *record.cost, *other.cost);
}

} // namespace

void Evidence::add(const Record& record) {
    if (record.goal != Goal::unknown) {
        goal_ = record.goal;
    }
    if (record.valid_model && (best_ == nullptr || has_better_model(record, *best_))) {
        best_ = &record;
    }
}

std::string Evidence::contradiction_of(const Record& record) const {
    if (!record.fault.empty()) {
        return record.fault;
    }
    if (record.status == Claim::unsatisfiable && best_ != nullptr) {
        return fmt::format("claims that there is no solution, but {} found one", best_->solver);
    }
    if (record.status == Claim::unsatisfiable &&
        (known_.status == Claim::optimal || known_.status == Claim::satisfiable)) {
        return "claims that there is no solution, but the known answers have one";
    }
    if (record.status != Claim::optimal || !record.cost) {
        return "";
    }
    if (best_ != nullptr && has_better_model(*best_, record)) {
        return fmt::format("claims that {} is optimal, but {} found a solution of cost {}", record.cost->to_string(),
                           best_->solver, best_->cost->to_string());
    }
    if (table_beats(*record.cost)) {
        return fmt::format("claims that {} is optimal, but the known answers have a solution of cost {}",
                           record.cost->to_string(), known_.cost->to_string());
    }
    return "";
}

std::string Evidence::fault_of_table() const {
    if (best_ == nullptr) {
        return "";
    }
    if (known_.status == Claim::unsatisfiable) {
        return fmt::format("they have no solution, but {} found one", best_->solver);
    }
    if (known_.status == Claim::optimal && best_->cost && differs_from_table(*best_->cost) &&
        !table_beats(*best_->cost)) {
        return fmt::format("they call {} optimal, but {} found a solution of cost {}", known_.cost->to_string(),
                           best_->solver, best_->cost->to_string());
    }
    return "";
}

std::optional<Decimal> Evidence::best_cost() const {
    if (goal_ != Goal::minimise && goal_ != Goal::maximise) {
        return std::nullopt;
    }
    return best_ != nullptr && best_->cost && !table_beats(*best_->cost) ? best_->cost : known_.cost;
}

bool Evidence::table_beats(const Decimal& cost) const {
    return differs_from_table(cost) && improves(goal_, *known_.cost, cost);
}

bool Evidence::differs_from_table(const Decimal& cost) const {
    if (!known_.cost) {
        return false;
    }
    return known_.is_approximate ? 1 - anytime_score(cost, *known_.cost) > published_precision : cost != *known_.cost;
}

} // namespace ratchet::cli::comparing
