#pragma once

#include "tools/compare/plan/known_answers.hpp"

#include <optional>
#include <string>

namespace ratchet::cli::comparing {

/// What is known of one instance, from the runs' checked models and from the user's table. A model outranks the table.
class Evidence {
public:
    explicit Evidence(KnownAnswer known) : known_(std::move(known)) {}

    /// The record must outlive this.
    void add(const Record& record);

    /// Why the run's answer is wrong; empty if nothing contradicts it.
    [[nodiscard]] std::string contradiction_of(const Record& record) const;
    /// How a model contradicts the table; empty if none does.
    [[nodiscard]] std::string fault_of_table() const;
    /// Absent unless the instance has an objective and a solution of it is known.
    [[nodiscard]] std::optional<Decimal> best_cost() const;

private:
    [[nodiscard]] bool table_beats(const Decimal& cost) const;
    [[nodiscard]] bool differs_from_table(const Decimal& cost) const;

    KnownAnswer known_;
    Goal goal_ = Goal::unknown;
    /// The run with the best checked model.
    const Record* best_ = nullptr;
};

} // namespace ratchet::cli::comparing
