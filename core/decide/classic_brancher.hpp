#pragma once

#include "core/propagate/database.hpp"
#include "core/search/settings.hpp"
#include "core/util/random.hpp"

namespace ratchet {

/// MOMS, DLIS and random decisions.
class ClassicBrancher {
public:
    static bool serves(Branching branching) { return branching >= Branching::moms; }

    ClassicBrancher(const Trail& trail, const Database& database, Statistics& statistics,
                    const SearchSettings& settings)
        : trail_(trail), database_(database), statistics_(statistics), branching_(settings.branching),
          moms_weight_(settings.tuning.moms_weight), random_(settings.seed) {}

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
    std::uint64_t moms_weight_;
    Random random_;
    /// By literal; all 0 between decisions.
    std::vector<std::uint32_t> occurrences_;
    std::vector<Lit> counted_;
    Inequality inequality_;
};

} // namespace ratchet
