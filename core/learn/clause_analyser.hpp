#pragma once

#include "core/simplify/extended_resolution.hpp"

namespace ratchet {

/// Learns a clause by resolution up to the first unique implication point. It then drops literals
/// that the others imply (Sörensson and Biere 2009) and replaces the literals of a level by one that
/// implies them all (Fleury and Biere 2021). Cardinality and PB reasons are explained on demand.
class ClauseAnalyser {
public:
    ClauseAnalyser(Kernel& kernel, ExtendedResolution* extensions)
        : kernel_(kernel), trail_(kernel.trail), extensions_(extensions) {}

    /// With `clauses_only`, gives up and returns false on meeting any other kind of constraint.
    bool analyse(Ref conflict, bool clauses_only);
    /// The conflict is a clause of false literals, not all fixed, that need not be stored.
    void analyse(std::span<const Lit> conflict);

    /// Ready for Kernel::learn().
    [[nodiscard]] std::span<const Lit> clause() const { return clause_; }
    /// The variables that took part.
    [[nodiscard]] std::span<const Var> involved() const { return involved_; }

    /// The decisions that imply a true literal.
    std::vector<Lit> decisions_behind(Lit lit);

private:
    /// What the clause holds of one decision level.
    struct LevelUse {
        std::uint32_t literals = 0;
        std::uint32_t earliest = UINT32_MAX;
    };

    void begin(std::uint32_t level);
    void see(Lit lit);
    void see_causes(Ref ref, Lit implied);
    bool resolve(bool clauses_only);
    [[nodiscard]] Lit seen_before(std::uint32_t position) const;
    void note_use(Constraint& constraint);

    bool is_implied(Lit lit, std::uint32_t depth);
    template <class Accept> bool all_causes(Lit lit, Accept accept);
    void minimise();
    Lit level_representative(std::span<const Lit> block);
    void shrink();
    void finish();
    void clear();

    Kernel& kernel_;
    const Trail& trail_;
    ExtendedResolution* extensions_;
    /// A defined literal that asserts in place of the last two of the conflict level, or absent.
    Lit stand_in_;
    std::uint32_t level_ = 0;
    /// Literals of the conflict level that are seen and not yet resolved.
    std::uint32_t open_ = 0;
    std::vector<Lit> clause_;
    std::vector<Marks> marks_;
    std::vector<Var> involved_;
    /// The variables with a mark, other than those involved.
    std::vector<Var> marked_;
    std::vector<Var> block_;
    std::vector<LevelUse> level_uses_;
    std::vector<std::uint32_t> used_levels_;
    std::vector<std::uint64_t> level_stamps_;
    std::uint64_t stamp_ = 0;
    std::vector<Lit> causes_;
};

} // namespace ratchet
