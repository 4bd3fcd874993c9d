#pragma once

#include "core/inprocess/occurrences.hpp"

namespace ratchet {

/// Finds the clauses that define a variable as an AND or an if-then-else of others.
class Gates {
public:
    Gates(Kernel& kernel, Occurrences& occurrences)
        : kernel_(kernel), database_(kernel.database), occurrences_(occurrences),
          marked_(2 * std::size_t{kernel.trail.variable_count()}) {}

    /// Empty if there is no gate. Valid until the next call.
    std::span<const Ref> find(Var var);

private:
    bool find_conjunction(Lit output);
    bool find_choice(Lit output);
    /// The two literals of a ternary clause other than this one.
    [[nodiscard]] std::pair<Lit, Lit> others(Ref ref, Lit lit) const;
    Ref find_ternary(Lit first, Lit second, Lit third);

    Kernel& kernel_;
    const Database& database_;
    Occurrences& occurrences_;
    Stamps marked_;
    std::vector<Ref> gate_;
};

} // namespace ratchet
