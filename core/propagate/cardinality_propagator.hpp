#pragma once

#include "core/propagate/explanation.hpp"
#include "core/propagate/watch_lists.hpp"
#include "core/store/arena.hpp"
#include "core/store/statistics.hpp"
#include "core/store/trail.hpp"

namespace ratchet {

/// Propagates cardinality constraints.
class CardinalityPropagator {
public:
    CardinalityPropagator(Arena& arena, Trail& trail, Statistics& statistics)
        : arena_(arena), trail_(trail), statistics_(statistics) {}

    void reserve(Var variables, Terminator* stop) { watches_.reserve(variables, stop); }
    void resize(Var variables) { watches_.resize(variables); }
    void hold_watches(bool holds) { holds ? watches_.hold() : watches_.release(); }
    [[nodiscard]] bool in_use() const { return watches_.in_use(); }
    [[nodiscard]] std::uint32_t degree(const Constraint& constraint) const { return rows_[constraint.slot].degree; }

    /// The degree is from 1 to the size. Implies what the constraint implies; false if it is falsified.
    bool attach(Ref ref, std::uint32_t degree);
    /// Raises the degree, with the same result as attach().
    bool tighten(Ref ref, std::uint32_t degree);

    /// Returns a falsified constraint, if it meets one.
    Ref visit(Lit falsified);
    void explain(Ref ref, Explanation explanation);

    void relocate(Ref to) { rows_[arena_[to].slot].ref = to; }
    void release(const Constraint& constraint) { rows_[constraint.slot].ref = Ref::none; }
    /// Drops the watches of the released constraints, whose slots can then be used again.
    void sweep();

    /// For assertions: the first k + 1 literals are watched.
    [[nodiscard]] bool is_consistent(const Constraint& constraint) const;

private:
    struct Row {
        Ref ref = Ref::none;
        std::uint32_t degree = 0;
        std::uint32_t search_position = 0;
    };
    struct Watch {
        std::uint32_t slot = 0;
        std::uint32_t index = 0;
    };

    bool watch(Row& row);
    Lit* find_replacement(Row& row, Constraint& constraint);
    bool imply_watches(const Row& row, const Constraint& constraint, Lit cause);

    Arena& arena_;
    Trail& trail_;
    Statistics& statistics_;
    WatchLists<Watch> watches_;
    std::vector<Row> rows_;
    std::vector<std::uint32_t> free_slots_;
};

} // namespace ratchet
