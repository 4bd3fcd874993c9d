#pragma once

#include <cstdint>

namespace ratchet {

enum class Learning { automatic, clauses, cutting_planes, none };
enum class Branching { automatic, vsids, vmtf, moms, dlis, random };
enum class Switch { automatic, on, off };

/// Tuning constants. No option reaches them; tests lower them so that every technique fires on
/// instances small enough for brute force.
struct Tuning {
    /// Conflicts between reductions, times the square root of their number.
    std::uint32_t reduce_interval = 600;
    /// Conflicts between rephasings, times their number.
    std::uint32_t rephase_interval = 1000;
    /// Conflicts in the first focused phase. Its ticks set the length of the later phases.
    std::uint32_t first_phase = 1000;
    /// Conflicts in the shortest stretch between restarts of a stable phase.
    std::uint32_t stable_restart_interval = 512;
    /// Ticks in the first turn of each kind of learning.
    std::uint64_t first_learning_turn = 2'000'000;
    /// A cut is scaled back when a coefficient has more bits than this; at most 31.
    std::uint32_t cut_bits = 31;
    /// Learned clauses of this glue or less are kept for good.
    std::uint32_t permanent_glue = 2;
    /// Search between two passes of root simplification, for each word of the constraints.
    std::uint32_t simplify_ticks_per_word = 10;
    /// Lazy simplification looks at one propagated literal in this many.
    std::uint32_t dominator_stride = 8;
    /// How often two literals meet in conflicts before extended resolution names them.
    std::uint32_t pair_meetings = 20;
    /// Small improvements in a row before a driver takes a bold step.
    std::uint32_t small_steps = 8;
    /// Search before the first round of inprocessing: this many ticks, and this many for each word of the constraints.
    std::uint64_t inprocess_ticks = 2'000'000;
    std::uint32_t inprocess_ticks_per_word = 10;
    /// A round's budgets are shares of the search since the last, or of this many ticks if that is more.
    std::uint64_t least_inprocess_effort = 0;
    /// Presolve leaves smaller groups as binary clauses.
    std::uint32_t smallest_at_most_one = 5;
    /// The most rounds of cuts at the root of the LP's tree.
    std::uint32_t cut_rounds = 30;
    /// Whether cores of a formula of clauses are counted by totalizers, and not natively.
    bool totalizers = true;
    /// With more variables than this, loading collects the watches and files them at the end.
    std::uint32_t cached_variables = 20'000;
    /// A formula of a greater size() is not presolved, and only one strategy at a time holds a copy of it.
    std::uint64_t large_formula = 20'000'000;
    /// Slices of the schedule without a solution, before a search starts that ignores the objective.
    std::uint32_t feasibility_delay = 8;
    /// Ticks between two reports of progress.
    std::uint64_t slice = 1'000'000;
    /// Starting and ending a turn may read the whole formula, so on a large one a turn is up to this many slices.
    std::uint64_t longest_turn = 16;
};

struct SearchSettings {
    Learning learning = Learning::automatic;
    Branching branching = Branching::automatic;
    Switch extended_resolution = Switch::automatic;
    Switch lazy_simplification = Switch::automatic;
    Switch graph_resolution = Switch::automatic;
    /// Off, a conflict among equations teaches only that the decisions were wrong.
    bool theory_learning = true;
    bool inprocessing = true;
    /// Off for a search whose listener makes the decisions.
    bool restarts = true;
    std::uint64_t seed = 0;
    Tuning tuning;
};

} // namespace ratchet
