#pragma once

#include "pb/clausal_bound.hpp"
#include "pb/linear_search.hpp"

namespace ratchet {

/// Algorithm 1 of Le Berre and Lonca: solve, demand a lower cost, solve again. Each round is a new
/// call of an incremental solver, from the root.
class BlackBoxDriver final : public LinearSearch {
public:
    /// The bound is stated in clauses if there is an encoding, and no proof: a proof cannot justify them.
    BlackBoxDriver(Engine& engine, const Context& context, std::optional<BoundEncoding> encoding = std::nullopt);

    bool advance(Budget budget) override;

private:
    void require_better(Door& door) override;

    std::optional<ClausalBound> clausal_bound_;
    const std::atomic<bool>* stop_ = nullptr;
};

} // namespace ratchet
