#pragma once

#include "core/proof/proof.hpp"

namespace ratchet {

/// Lets several engines write one proof. Each numbers the variables that it adds from the end of the
/// formula's, so those are dealt out here in turn, one to each lane.
class ProofLane final : public Proof {
public:
    ProofLane(Proof& shared, Var common_variables, std::uint32_t lane, std::uint32_t lanes)
        : shared_(shared), common_(common_variables), lane_(lane), lanes_(lanes) {}

    ConstraintId implied(std::span<const Lit> clause) override { return shared_.implied(rename(clause)); }
    void introduce(Var var) override { shared_.introduce(rename(Lit::positive(var)).var()); }
    ConstraintId defining(std::span<const Lit> clause) override { return shared_.defining(rename(clause)); }
    ConstraintId defining(const Inequality& inequality) override;
    ConstraintId derived(const Derivation& derivation) override;
    ConstraintId improved(const Assignment& solution) override { return shared_.improved(solution); }
    void bounded(ConstraintId id, const Integer& lower_bound) override { shared_.bounded(id, lower_bound); }
    void deleted(ConstraintId id, std::span<const Lit> literals) override { shared_.deleted(id, rename(literals)); }

private:
    [[nodiscard]] Lit rename(Lit lit) const {
        return lit.var() < common_ ? lit : Lit(common_ + (lit.var() - common_) * lanes_ + lane_, lit.negated());
    }
    std::span<const Lit> rename(std::span<const Lit> literals);

    Proof& shared_;
    Var common_;
    std::uint32_t lane_;
    std::uint32_t lanes_;
    std::vector<Lit> literals_;
};

} // namespace ratchet
