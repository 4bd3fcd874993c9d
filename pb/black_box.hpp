#pragma once

#include "pb/linear_search.hpp"

namespace ratchet {

/// Algorithm 1 of Le Berre and Lonca: solve, demand a lower cost, solve again. Each round is a new
/// call of an incremental solver, from the root.
class BlackBoxDriver final : public LinearSearch {
public:
    using LinearSearch::LinearSearch;

    bool advance(Budget budget) override;
};

} // namespace ratchet
