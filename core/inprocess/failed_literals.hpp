#pragma once

#include "core/inprocess/substitution.hpp"
#include "core/search/probe.hpp"

namespace ratchet {

/// Probes each variable both ways at the root.
class FailedLiterals {
public:
    FailedLiterals(Kernel& kernel, const Substitution& substitution)
        : kernel_(kernel), substitution_(substitution), probe_(kernel) {}

    /// At the root, which is at a fixpoint. Goes on where the last run ended.
    void run(std::uint64_t ticks);

private:
    void try_both_ways(Lit lit);
    bool holds(Lit lit);

    Kernel& kernel_;
    const Substitution& substitution_;
    Probe probe_;
    Var next_ = 0;
    Stamps implied_;
    std::vector<Lit> units_;
    std::vector<Lit> equals_;
};

} // namespace ratchet
