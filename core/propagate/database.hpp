#pragma once

#include "core/propagate/cardinality_propagator.hpp"
#include "core/propagate/clause_propagator.hpp"
#include "core/propagate/pb_propagator.hpp"

namespace ratchet {

/// An inequality whose coefficients have at most 31 bits, so that their products fit in 64.
using SmallInequality = BasicInequality<std::int64_t>;

/// The stored constraints, each with the propagator for its kind.
class Database {
public:
    /// How a new constraint is kept.
    struct Keeping {
        bool learned = false;
        bool pinned = false;
        std::uint32_t glue = 0;
    };
    /// What became of a new or tightened constraint. What it implies is on the trail.
    struct Attached {
        Ref ref = Ref::none;
        bool falsified = false;
    };

    Database(Trail& trail, Statistics& statistics);

    /// For the kinds of watch that these rows are likely to need, and for clauses'. Throws Interrupted at a stop.
    void reserve(Var variables, std::span<const Inequality> rows, Terminator* stop);
    void resize(Var variables);
    /// While they are held, constraints are added faster, and nothing else may be done.
    void hold_watches(bool holds);

    Constraint& operator[](Ref ref) { return arena_[ref]; }
    const Constraint& operator[](Ref ref) const { return arena_[ref]; }
    [[nodiscard]] const Arena& arena() const { return arena_; }
    [[nodiscard]] bool has_only_clauses() const { return !has_inequalities_; }

    /// At least two literals, on distinct variables.
    Attached add_clause(std::span<const Lit> literals, ConstraintId id, Keeping keeping);
    /// Normalised, by falling coefficient, with a degree from 1 to the sum of the coefficients.
    /// Stored as the simplest kind that it is; a pinned clause as a cardinality, so it can grow.
    Attached add(const Inequality& inequality, Keeping keeping);
    /// The pinned constraints, oldest first.
    [[nodiscard]] const std::vector<Ref>& pinned() const { return pinned_; }
    Attached tighten(Ref ref, const Integer& degree, ConstraintId id);
    /// Makes ordinary learned constraints of the pinned ones.
    void unpin_all();

    /// Runs to a fixpoint, or returns a falsified constraint. Clauses go first, since they are the
    /// cheapest to propagate and to explain.
    Ref propagate();
    /// Call before the trail goes back to `level`.
    void prepare_backjump(std::uint32_t level);

    /// For constraints other than clauses, whose literals are their own explanation.
    void explain(Ref ref, Explanation explanation);
    void read(Ref ref, Inequality& into) const;
    /// False, with nothing read, if the coefficients are too wide.
    bool read(Ref ref, SmallInequality& into) const;

    // After any of these three, collect() must run before the next propagation.

    /// The constraint must not be the reason for a literal above the root.
    void remove(Ref ref);
    /// Replaces a clause by one no longer, of at least two literals. The first two will be watched.
    void rewrite_clause(Ref ref, std::span<const Lit> literals, ConstraintId id);
    /// Frees what was removed and renews the watches. Changes Refs.
    void collect();

    /// For assertions, at a fixpoint: no constraint is falsified, implies an open literal or has an eliminated
    /// variable, and the watches and slacks are right.
    [[nodiscard]] bool is_at_fixpoint() const;

private:
    template <class Self, class Action> static auto with_pb(Self& self, Kind kind, Action action);
    template <class Action> void for_each_pb(Action action);
    template <class Number> void read_terms(Ref ref, BasicInequality<Number>& into) const;
    Ref store(Kind kind, std::span<const Lit> literals, ConstraintId id, Keeping keeping);
    Ref propagate_inequalities();

    Trail& trail_;
    Statistics& statistics_;
    Arena arena_;
    /// The literals before this position have been shown to the cardinality and PB propagators.
    std::uint32_t head_ = 0;
    bool has_inequalities_ = false;
    ClausePropagator clauses_;
    CardinalityPropagator cardinalities_;
    PbPropagator<std::int32_t, std::int64_t> pb32_;
    PbPropagator<std::int64_t, Int128> pb64_;
    PbPropagator<Int128, Int128> pb128_;
    PbPropagator<Integer, Integer> pb_big_;
    std::vector<Ref> pinned_;
    /// Nothing before this has been removed or rewritten since the last collection.
    Ref first_changed_ = Ref::none;
    std::vector<Lit> literals_;
};

} // namespace ratchet
