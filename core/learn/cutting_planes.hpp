#pragma once

#include "core/learn/cut.hpp"
#include "core/search/kernel.hpp"

namespace ratchet {

/// Conflict analysis by cutting planes, with division (Elffers and Nordström 2018). Reasons are
/// added to the conflict, latest first, to cancel the literals that they implied. Each is first
/// weakened and divided, only as much as it takes for the sum to stay falsified.
///
/// The arithmetic is in 64 bits: wider constraints and a cut that grows are divided down to 31-bit
/// coefficients, which loses strength and never soundness.
class CuttingPlanes {
public:
    explicit CuttingPlanes(Kernel& kernel);

    /// Returns an inequality, logged and canonical, that is falsified and implies a literal at a
    /// lower level, or one that nothing satisfies. It lives until the next call.
    Inequality& analyse(Ref conflict);

    [[nodiscard]] std::uint32_t glue() const { return glue_; }
    /// The false and the cancelled variables of the constraints that took part.
    [[nodiscard]] std::span<const Var> involved() const { return involved_; }

private:
    [[nodiscard]] auto false_before(std::uint32_t end) const {
        return [&trail = trail_, end](Lit lit) { return trail.is_false_before(lit, end); };
    }

    void load_conflict(Ref conflict);
    void restart_cut_from_wide(std::uint32_t end);
    void load_reason(Lit pivot);
    void narrow_reason(Lit pivot);
    bool reduce_to_saturated_causes(Lit pivot);
    std::int64_t fit_reason(Lit pivot, Int128 cut_slack);
    void involve(Var var);
    void involve_false(std::uint32_t end);
    void weaken_idle_literals();
    void count_glue(std::uint32_t level);

    Kernel& kernel_;
    const Trail& trail_;
    std::int64_t largest_coefficient_;
    Cut cut_;
    Derivation cut_steps_;
    SmallInequality reason_;
    Derivation reason_steps_;
    Inequality wide_;
    std::uint32_t glue_ = 0;
    std::vector<Var> involved_;
    std::vector<bool> is_involved_;
    std::vector<std::uint32_t> levels_;
};

} // namespace ratchet
