#pragma once

#include "core/proof/renamed_proof.hpp"

namespace ratchet {

/// Lets several engines write one proof. Each numbers the variables that it adds from the end of the
/// formula's, so those are dealt out here in turn, one to each lane.
class ProofLane final : public RenamedProof {
public:
    ProofLane(Proof& shared, Var common_variables, std::uint32_t lane, std::uint32_t lanes)
        : RenamedProof(shared), common_(common_variables), lane_(lane), lanes_(lanes) {}

private:
    [[nodiscard]] Var rename(Var var) const override {
        return var < common_ ? var : common_ + (var - common_) * lanes_ + lane_;
    }

    Var common_;
    std::uint32_t lane_;
    std::uint32_t lanes_;
};

} // namespace ratchet
