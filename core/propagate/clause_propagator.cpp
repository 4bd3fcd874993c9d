// Two watched literals (Moskewicz, Madigan, Zhao, Zhang and Malik 2001): a clause can imply nothing while its first two
// literals are not false. Each watch carries a blocking literal of the clause, and while that is true the clause is not
// read. A binary clause propagates from its watches alone. Once the clauses outgrow the cache, what a watch list points
// to is prefetched before the list is visited.

#include "core/propagate/clause_propagator.hpp"

#include "core/propagate/watch_order.hpp"

#include <algorithm>

namespace ratchet {

namespace {

constexpr std::uint32_t first_unwatched = 2;
constexpr std::uint32_t watches_per_tick = 8;

/// An unwatched literal that is not false, or null. The search goes round from where it last
/// succeeded, which keeps long clauses linear over a whole branch (Gent 2013).
inline Lit* find_replacement(Constraint& clause, const Value* values) {
    Lit* const middle = clause.begin() + clause.slot;
    for (Lit* lit = middle; lit != clause.end(); ++lit) {
        if (values[lit->index()] != Value::is_false) {
            return lit;
        }
    }
    for (Lit* lit = clause.begin() + first_unwatched; lit != middle; ++lit) {
        if (values[lit->index()] != Value::is_false) {
            return lit;
        }
    }
    return nullptr;
}

} // namespace

void ClausePropagator::watch(Ref ref) {
    Constraint& clause = arena_[ref];
    clause.slot = first_unwatched;
    watches_.add(clause[0], {clause[1], ref, clause.size == 2});
    watches_.add(clause[1], {clause[0], ref, clause.size == 2});
}

bool ClausePropagator::attach(Ref ref) {
    Constraint& clause = arena_[ref];
    bring_watches_forward(clause, 2, trail_);
    watch(ref);
    if (trail_.is_false(clause[1]) && trail_.is_open(clause[0])) {
        trail_.assign(clause[0], clause.size == 2 ? Reason::binary(ref, clause[1]) : Reason(ref));
    }
    return !trail_.is_false(clause[0]);
}

void ClausePropagator::unwatch_from(Ref first) {
    watches_.filter([first](const Watch& watch) { return watch.ref() < first; });
}

[[gnu::always_inline]] inline Ref ClausePropagator::visit(Lit falsified) {
    const Value* const values = trail_.values();
    auto& list = watches_[falsified];
    Watch* kept = list.data();
    const Watch* next = kept;
    const Watch* const end = next + list.size();
    std::uint64_t ticks = 1 + list.size() / watches_per_tick;
    Ref conflict = Ref::none;

    while (next != end) {
        const Watch watch = *kept++ = *next++;
        const Value blocker = values[watch.blocker.index()];
        if (blocker == Value::is_true) {
            continue;
        }
        if (watch.is_binary()) {
            if (blocker == Value::is_false) {
                conflict = watch.ref();
                break;
            }
            trail_.assign(watch.blocker, Reason::binary(watch.ref(), falsified));
            __builtin_prefetch(watches_[~watch.blocker].data());
            continue;
        }
        ++ticks;
        Constraint& clause = arena_[watch.ref()];
        const Lit other = Lit::from_index(clause[0].index() ^ clause[1].index() ^ falsified.index());
        const Value other_value = values[other.index()];
        if (other_value == Value::is_true) {
            kept[-1].blocker = other;
            continue;
        }
        if (Lit* const found = find_replacement(clause, values)) {
            const Lit replacement = *found;
            clause.slot = static_cast<std::uint32_t>(found - clause.begin());
            if (values[replacement.index()] == Value::is_true) {
                kept[-1].blocker = replacement;
                continue;
            }
            clause[0] = other;
            clause[1] = replacement;
            *found = falsified;
            watches_[replacement].emplace_back(other, watch.ref(), false);
            --kept;
            ++ticks;
        } else if (other_value == Value::unknown) {
            trail_.assign(other, Reason(watch.ref()));
            __builtin_prefetch(watches_[~other].data());
        } else {
            conflict = watch.ref();
            break;
        }
    }
    if (kept != next) {
        WatchLists<Watch>::truncate(list, std::copy(next, end, kept));
    }
    statistics_.ticks += ticks;
    return conflict;
}

/// Starts to fetch what a visit will read, so that the cache misses overlap.
void ClausePropagator::fetch_ahead(Lit falsified) const {
    for (const Watch& watch : watches_[falsified]) {
        __builtin_prefetch(trail_.values() + watch.blocker.index());
        if (!watch.is_binary()) {
            __builtin_prefetch(&arena_[watch.ref()]);
        }
    }
}

Ref ClausePropagator::propagate() {
    const bool fetches = arena_.outgrows_cache();
    std::uint32_t head = head_;
    Ref conflict = Ref::none;
    while (conflict == Ref::none && head < trail_.size()) {
        const Lit falsified = ~trail_[head++];
        if (fetches) {
            fetch_ahead(falsified);
        }
        conflict = visit(falsified);
    }
    statistics_.propagations += head - head_;
    head_ = head;
    return conflict;
}

bool ClausePropagator::is_consistent(Ref ref) const {
    const auto is_watched = [&](Lit lit) { return std::ranges::count(watches_[lit], ref, &Watch::ref) == 1; };
    return is_watched(arena_[ref][0]) && is_watched(arena_[ref][1]);
}

} // namespace ratchet
