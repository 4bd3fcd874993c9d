#pragma once

#include "pb/clausal_bound.hpp"
#include "pb/linear_search.hpp"

namespace ratchet {

/// Algorithm 1 of Le Berre and Lonca: solve, demand a lower cost, solve again. Each round is a new
/// call of an incremental solver, from the root.
class BlackBoxDriver final : public LinearSearch {
public:
    /// The bound is stated in clauses if there is an encoding, and no proof: a proof cannot justify them.
    BlackBoxDriver(Engine& engine, Incumbent& incumbent, const Tuning& tuning, Proof* proof,
                   std::optional<BoundEncoding> encoding = std::nullopt);

    bool advance(Budget budget) override;
    void count(std::vector<Counter>& counters) const override;
    [[nodiscard]] ClausalBoundStatistics clausal_bound_statistics() const {
        return clausal_bound_ ? clausal_bound_->statistics() : ClausalBoundStatistics();
    }

private:
    void require_better(Door& door) override;

    std::optional<ClausalBound> clausal_bound_;
    const std::atomic<bool>* stop_ = nullptr;
};

} // namespace ratchet
