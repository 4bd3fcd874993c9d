#pragma once

#include "core/model/random.hpp"
#include "core/propagate/database.hpp"
#include "core/search/settings.hpp"

namespace ratchet {

/// The heuristics from before VSIDS, for teaching and experiments. MOMS and DLIS count in the given constraints that
/// are not yet satisfied, and read them all at each decision.
class ClassicBrancher {
public:
    static bool serves(Branching branching) { return branching >= Branching::moms; }

    ClassicBrancher(const Trail& trail, const Database& database, Statistics& statistics,
                    const SearchSettings& settings)
        : trail_(trail), database_(database), statistics_(statistics), branching_(settings.branching),
          random_(settings.seed) {}

    /// There must be an open variable. Absent if no open literal is in a constraint that counts.
    Lit pick();

private:
    Lit pick_at_random();
    void count_occurrences();
    bool is_satisfied(Ref ref);
    [[nodiscard]] std::uint64_t score(Lit lit) const;

    const Trail& trail_;
    const Database& database_;
    Statistics& statistics_;
    Branching branching_;
    Random random_;
    /// By literal; all 0 between decisions.
    std::vector<std::uint32_t> occurrences_;
    std::vector<Lit> counted_;
    Inequality inequality_;
};

} // namespace ratchet
