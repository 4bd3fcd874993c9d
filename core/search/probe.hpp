#pragma once

#include "core/propagate/explanation.hpp"
#include "core/store/trail.hpp"
#include "core/util/stamps.hpp"

namespace ratchet {

class Kernel;

/// Tentative decisions on top of a trail that is at a fixpoint. They teach the search nothing, and are
/// all undone when the probe ends. No constraint may be added meanwhile.
class Probe {
public:
    explicit Probe(Kernel& kernel) : kernel_(kernel) {}

    [[nodiscard]] const Trail& trail() const;
    void begin();
    void end() { retract(base_); }

    /// Opens a level with an open literal, and propagates. After false, for a conflict, retract that level.
    bool assume(Lit lit);
    void retract(std::uint32_t level);

    /// Empties decisions(). Each of the two calls below adds to them.
    void clear_explanation();
    void explain_conflict();
    void explain(Lit true_literal);
    /// The tentative decisions that were needed.
    [[nodiscard]] std::span<const Lit> decisions() const { return decisions_; }

private:
    void see(Lit false_literal);
    void see_causes(Ref ref, Lit implied);
    void trace();

    Kernel& kernel_;
    std::uint32_t base_ = 0;
    Ref conflict_ = Ref::none;
    std::vector<Lit> decisions_;
    /// The true literals above the base that were reached.
    std::vector<Lit> reached_;
    Stamps seen_;
    /// Always clear: an explanation may not lean on a literal that the trace has yet to explain.
    std::vector<Marks> no_marks_;
    std::vector<Lit> causes_;
};

} // namespace ratchet
