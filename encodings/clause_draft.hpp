#pragma once

#include "core/model/formula.hpp"
#include "core/util/terminator.hpp"
#include "encodings/clause_sink.hpp"

namespace ratchet {

/// Holds clauses back until their encoding is complete, so one that gives up leaves nothing behind.
class ClauseDraft final : public ClauseSink {
public:
    /// New variables are numbered from `first_variable`. `budget` is in clauses.
    ClauseDraft(Var first_variable, std::size_t budget, Terminator* stop)
        : first_variable_(first_variable), budget_(budget), stop_(stop) {}

    Lit add_variable() override { return Lit::positive(first_variable_ + new_variables_++); }
    void add_clause(std::span<const Lit> literals) override { clauses_.add(literals); }
    bool affords(std::size_t clauses) override {
        spent_ += clauses;
        return spent_ <= budget_ && !is_stopped(stop_, clauses);
    }

    [[nodiscard]] std::size_t spent() const { return spent_; }
    [[nodiscard]] Var new_variables() const { return new_variables_; }
    [[nodiscard]] const ClauseList& clauses() const { return clauses_; }

private:
    Var first_variable_;
    Var new_variables_ = 0;
    std::size_t budget_;
    std::size_t spent_ = 0;
    Terminator* stop_;
    ClauseList clauses_;
};

} // namespace ratchet
