#pragma once

#include "core/inprocess/lazy_simplifier.hpp"

namespace ratchet {

/// Writes the values fixed at the root into the constraints.
class RootSimplifier {
public:
    RootSimplifier(Kernel& kernel, LazySimplifier* lazy) : kernel_(kernel), lazy_(lazy) {}

    /// There is something to gain, and the search has done enough work to pay for a pass.
    [[nodiscard]] bool due() const {
        const Statistics& now = kernel_.statistics;
        // Without a conflict between them, passes could keep the search from ever reaching a model.
        const bool lazy_due = lazy_ != nullptr && now.ticks >= next_lazy_ && now.conflicts > conflicts_;
        return now.ticks >= next_ && (has_new_fixed_literals() || lazy_due);
    }
    [[nodiscard]] bool has_new_fixed_literals() const { return kernel_.trail.end_of(0) > fixed_; }
    /// Goes back to the root. Changes Refs.
    void simplify();

private:
    /// Fixed when the pass began. What is fixed during it has yet to be propagated.
    [[nodiscard]] bool is_settled(Lit lit) const {
        return !kernel_.trail.is_open(lit) && kernel_.trail.position(lit) < fixed_;
    }
    void simplify_clause(Ref ref);
    void simplify_inequality(Ref ref);

    Kernel& kernel_;
    LazySimplifier* lazy_;
    std::uint32_t fixed_ = 0;
    std::uint64_t next_ = 0;
    std::uint64_t next_lazy_ = 0;
    std::uint64_t conflicts_ = 0;
    std::vector<Lit> literals_;
    Inequality inequality_;
};

} // namespace ratchet
