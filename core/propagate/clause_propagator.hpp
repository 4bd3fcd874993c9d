#pragma once

#include "core/propagate/watch_lists.hpp"
#include "core/store/arena.hpp"
#include "core/store/statistics.hpp"
#include "core/store/trail.hpp"

namespace ratchet {

/// Propagates clauses.
class ClausePropagator {
public:
    class Watch {
    public:
        Watch() = default;
        Watch(Lit other, Ref ref, bool binary)
            : blocker(other), tagged_(2 * static_cast<std::uint32_t>(ref) + (binary ? 1U : 0U)) {}

        [[nodiscard]] bool is_binary() const { return (tagged_ & 1U) != 0; }
        [[nodiscard]] Ref ref() const { return Ref{tagged_ >> 1U}; }

        Lit blocker;

    private:
        std::uint32_t tagged_ = 0;
    };

    ClausePropagator(Arena& arena, Trail& trail, Statistics& statistics)
        : arena_(arena), trail_(trail), statistics_(statistics) {}

    void reserve(Var variables, Terminator* stop) { watches_.reserve(variables, stop); }
    void resize(Var variables) {
        watches_.resize(variables);
        watches_.open();
    }
    void hold_watches(bool holds) { holds ? watches_.hold() : watches_.release(); }

    /// Watches the first two literals, which the caller has chosen.
    void watch(Ref ref);
    /// Chooses the watches for the current trail, and implies what the clause implies.
    /// False if the clause is falsified.
    bool attach(Ref ref);
    /// Drops the watches of all clauses from `first` on.
    void unwatch_from(Ref first);

    /// Runs to a fixpoint, or returns a falsified clause.
    Ref propagate();
    void backjump(std::uint32_t trail_size) { head_ = std::min(head_, trail_size); }

    /// For assertions: the clause is watched by its first two literals.
    [[nodiscard]] bool is_consistent(Ref ref) const;

private:
    Ref visit(Lit falsified);
    void fetch_ahead(Lit falsified) const;

    Arena& arena_;
    Trail& trail_;
    Statistics& statistics_;
    WatchLists<Watch> watches_;
    /// The literals before this position have been propagated.
    std::uint32_t head_ = 0;
};

} // namespace ratchet
