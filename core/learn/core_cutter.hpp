#pragma once

#include "core/search/kernel.hpp"
#include "core/util/stamps.hpp"

namespace ratchet {

/// Explains a false assumption by a cardinality constraint.
class CoreCutter {
public:
    explicit CoreCutter(Kernel& kernel)
        : kernel_(kernel), trail_(kernel.trail), steps_(kernel.proof.on()), reason_steps_(kernel.proof.on()) {}

    /// Every decision above the root level is one of the assumptions. Returns "at least k of these negated
    /// assumptions", logged, if it finds that for a k of 2 or more.
    std::optional<Inequality> cut(Lit failed, std::span<const Lit> assumptions, std::uint32_t root_level);

private:
    /// False once the assumptions hold.
    [[nodiscard]] bool is_ruled_out(Lit lit) const { return assumed_.contains((~lit).index()); }
    [[nodiscard]] std::int64_t coefficient(Lit lit) const {
        return std::max<std::int64_t>(lit.negated() ? -coefficients_[lit.var()] : coefficients_[lit.var()], 0);
    }
    bool add_reason(Lit implied, std::int64_t factor);
    std::optional<Inequality> to_cardinality();

    Kernel& kernel_;
    const Trail& trail_;
    Stamps assumed_;
    Stamps listed_;
    /// By variable, negative for a negated literal.
    std::vector<std::int64_t> coefficients_;
    std::vector<Var> variables_;
    std::int64_t degree_ = 0;
    bool met_inequality_ = false;
    Derivation steps_;
    SmallInequality reason_;
    Derivation reason_steps_;
};

} // namespace ratchet
