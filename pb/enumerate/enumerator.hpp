#pragma once

#include "core/engine.hpp"

#include <functional>

namespace ratchet {

/// Finds every solution of an engine's constraints, once for each way of setting the projected variables.
class Enumerator {
public:
    /// Shown each solution through the door; returns whether to go on.
    using Visit = std::function<bool(const Door&)>;

    /// The engine must outlive the enumerator.
    Enumerator(Engine& engine, std::vector<Var> projection, Visit visit)
        : engine_(engine), projection_(std::move(projection)), visit_(std::move(visit)) {}
    virtual ~Enumerator() = default;

    /// Works for one slice, or until the visitor has had enough. True when no solution is left.
    virtual bool advance(Budget budget) = 0;

protected:
    Engine& engine_;
    std::vector<Var> projection_;
    Visit visit_;
};

/// Forbids each solution with a clause and solves again. Memory and time grow with every solution.
class BlackBoxEnumerator final : public Enumerator {
public:
    using Enumerator::Enumerator;

    bool advance(Budget budget) override;
};

} // namespace ratchet
