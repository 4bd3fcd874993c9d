#pragma once

#include "api/library/ledger.hpp"
#include "core/engine.hpp"

namespace ratchet {

/// Keeps an engine in step with a Ledger. A soft constraint gets a literal that excuses it, whatever its weight,
/// so only the Objective differs from one call to the next. A WBO top is left to the caller.
class Translator {
public:
    Translator(const Ledger& ledger, Engine& engine) : ledger_(ledger), problem_(ledger.problem()), engine_(engine) {}

    [[nodiscard]] bool is_behind() const;
    /// States what is new through one of the engine's doors, unless the budget's flag stops it.
    void catch_up(Door& door, Budget budget);

    // These are for a translator that has caught up.
    [[nodiscard]] Lit in_engine(Lit lit) const { return {engine_variables_[lit.var()], lit.negated()}; }
    /// The cost to minimise.
    [[nodiscard]] Objective objective();
    /// The Problem's values in one of the engine's models.
    [[nodiscard]] Assignment values_in(const Assignment& model) const;

private:
    struct Excuse {
        std::uint32_t index = 0;
        bool is_row = false;
        /// Absent for a constraint that never holds.
        Lit literal;
    };

    void add_clause(Door& door, std::uint32_t index);
    void add_row(Door& door, std::uint32_t index);
    Range copy_terms(Range terms, Problem& piece);
    Objective add_piece(Door& door, const Problem& piece);

    const Ledger& ledger_;
    const Problem& problem_;
    Engine& engine_;
    std::vector<Var> engine_variables_;
    std::uint32_t clauses_ = 0;
    std::uint32_t rows_ = 0;
    std::vector<Excuse> excuses_;
    Objective stated_objective_;
    std::uint64_t objective_version_ = 0;
    /// The engine's variables for those of the piece that is being stated, and the converse.
    std::vector<Var> piece_variables_;
    std::unordered_map<Var, Var> places_in_piece_;
    std::vector<Lit> literals_;
};

} // namespace ratchet
