#pragma once

#include "api/library/variable_table.hpp"
#include "api/run.hpp"
#include "parsers/read.hpp"

namespace ratchet {

/// The Problem that a Solver's calls have built, as they stated it. Constraints are only ever appended.
/// Each change checks its arguments first, and throws std::invalid_argument before it alters anything.
class Ledger {
public:
    Ledger() = default;
    Ledger(const Ledger& other)
        : input_(other.input_), variables_(other.variables_), softs_(other.softs_), constant_(other.constant_),
          objective_room_(other.objective_room_), objective_version_(other.objective_version_) {}
    Ledger& operator=(const Ledger&) = delete;

    /// The ledger must be empty.
    void load(ReadResult input);
    /// The Problem, with the notes on its file.
    [[nodiscard]] ReadResult& input() { return input_; }

    [[nodiscard]] const Problem& problem() const { return problem_; }
    [[nodiscard]] const VariableTable& variables() const { return variables_; }
    /// Changes whenever the objective is replaced, or its units are.
    [[nodiscard]] std::uint64_t objective_version() const { return objective_version_; }
    [[nodiscard]] bool is_empty() const;

    std::vector<Lit> lits_for(const std::vector<Literal>& literals);
    /// A constraint with a weight is soft, and is then the last of them.
    void add_clause(const std::vector<Literal>& literals, const Number* weight);
    void add_row(const Sum& sum, Comparison comparison, const Number& bound, const Number* weight);
    [[nodiscard]] Soft last_soft() const { return softs_.size() - 1; }
    void set_weight(Soft soft, const Number& weight);
    void set_objective(const Sum& sum, const Number& constant, bool maximise);

    /// In the caller's terms.
    [[nodiscard]] Result describe(const RunResult& result) const;

private:
    struct Place {
        std::uint32_t index = 0;
        bool is_row = false;
    };

    void check(const Sum& sum) const;
    Range add_terms(std::size_t count);
    void write_terms(Range range, const Sum& sum, std::uint32_t places);
    /// Gives all the costs this many decimal places, if they have fewer.
    void refine_costs(std::uint32_t places);
    /// In the costs' units, which it refines if it must. 0 for none.
    Integer admit_cost(const Number* cost);
    void note_soft(std::size_t index, bool is_row);

    ReadResult input_;
    Problem& problem_ = input_.problem;
    VariableTable variables_;
    std::vector<Place> softs_;
    /// Of an objective that a call has set, in the costs' units.
    Integer constant_;
    /// Terms of one factor each, which one objective after another takes.
    Range objective_room_;
    std::uint64_t objective_version_ = 0;
};

/// A copy in which the assumptions are unit clauses.
[[nodiscard]] Problem with_assumptions(const Problem& problem, std::span<const Lit> assumptions);

} // namespace ratchet
