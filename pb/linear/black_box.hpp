#pragma once

#include "pb/linear/clausal_bound.hpp"
#include "pb/linear/linear_search.hpp"

namespace ratchet {

/// Linear search with one call of the engine for each solution.
class BlackBoxDriver final : public LinearSearch {
public:
    /// The bound is stated in clauses if there is an encoding. A proof cannot justify them and a scope cannot retract
    /// them, so not under either.
    BlackBoxDriver(Engine& engine, const Context& context, std::optional<BoundEncoding> encoding = std::nullopt);

    bool advance(Budget budget) override;

private:
    void require_better(Door& door) override;

    std::optional<ClausalBound> clausal_bound_;
    Terminator* stop_ = nullptr;
};

} // namespace ratchet
