#pragma once

#include <cstdint>

namespace ratchet {

struct Statistics {
    /// Deterministic work, roughly in cache lines touched. Every budget is counted in ticks.
    std::uint64_t ticks = 0;
    std::uint64_t conflicts = 0;
    std::uint64_t decisions = 0;
    std::uint64_t propagations = 0;
    std::uint64_t restarts = 0;
    std::uint64_t reused_levels = 0;
    std::uint64_t rephases = 0;
    std::uint64_t reductions = 0;
    std::uint64_t forgotten = 0;
    std::uint64_t root_simplifications = 0;
    std::uint64_t minimised_literals = 0;
    std::uint64_t shrunk_literals = 0;
    std::uint64_t cutting_planes_conflicts = 0;
    std::uint64_t scaled_cuts = 0;
    std::uint64_t learned_clauses = 0;
    std::uint64_t learned_cardinalities = 0;
    std::uint64_t learned_pb = 0;
    std::uint64_t injections = 0;
    std::uint64_t extensions = 0;
    std::uint64_t extension_uses = 0;
    std::uint64_t extension_assertions = 0;
    std::uint64_t extensions_forgotten = 0;
    std::uint64_t extensions_reused = 0;
    std::uint64_t lazy_fixed = 0;
    std::uint64_t lazy_equivalences = 0;
    std::uint64_t lazy_substitutions = 0;
    std::uint64_t lazy_removed_literals = 0;
    std::uint64_t inequality_dominators = 0;

    /// Calls `visit(name, value)` for each counter.
    template <class Visit> void for_each(Visit visit) const {
        visit("conflicts", conflicts);
        visit("decisions", decisions);
        visit("propagations", propagations);
        visit("ticks", ticks);
        visit("restarts", restarts);
        visit("reused_levels", reused_levels);
        visit("rephases", rephases);
        visit("reductions", reductions);
        visit("forgotten", forgotten);
        visit("root_simplifications", root_simplifications);
        visit("minimised_literals", minimised_literals);
        visit("shrunk_literals", shrunk_literals);
        visit("cutting_planes_conflicts", cutting_planes_conflicts);
        visit("scaled_cuts", scaled_cuts);
        visit("learned_clauses", learned_clauses);
        visit("learned_cardinalities", learned_cardinalities);
        visit("learned_pb", learned_pb);
        visit("injections", injections);
        visit("extensions", extensions);
        visit("extension_uses", extension_uses);
        visit("extension_assertions", extension_assertions);
        visit("extensions_forgotten", extensions_forgotten);
        visit("extensions_reused", extensions_reused);
        visit("lazy_fixed", lazy_fixed);
        visit("lazy_equivalences", lazy_equivalences);
        visit("lazy_substitutions", lazy_substitutions);
        visit("lazy_removed_literals", lazy_removed_literals);
        visit("inequality_dominators", inequality_dominators);
    }
};

} // namespace ratchet
