#pragma once

#include "core/search/kernel.hpp"

namespace ratchet {

/// Writes the values fixed at the root into the constraints: satisfied ones go, and the others
/// shrink, often into a simpler kind.
class RootSimplifier {
public:
    explicit RootSimplifier(Kernel& kernel) : kernel_(kernel) {}

    /// There are new fixed variables, and the search has done enough work to pay for a pass.
    [[nodiscard]] bool due() const { return kernel_.trail.end_of(0) > fixed_ && kernel_.statistics.ticks >= next_; }
    /// Goes back to the root. Changes Refs.
    void simplify();

private:
    void simplify_clause(Ref ref);
    void simplify_inequality(Ref ref);

    Kernel& kernel_;
    std::uint32_t fixed_ = 0;
    std::uint64_t next_ = 0;
    std::vector<Lit> literals_;
    Inequality inequality_;
};

} // namespace ratchet
