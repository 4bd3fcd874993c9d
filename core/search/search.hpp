#pragma once

#include "core/decide/restart_policy.hpp"
#include "core/engine.hpp"
#include "core/learn/learner.hpp"
#include "core/learn/reducer.hpp"
#include "core/search/assumptions.hpp"
#include "core/simplify/root_simplifier.hpp"

namespace ratchet {

/// The CDCL loop: it decides what happens next, and leaves the doing to its parts.
class Search {
public:
    Search(const SearchSettings& settings, Proof* proof) : kernel_(settings, proof) {}

    Kernel& kernel() { return kernel_; }

    Outcome solve(std::span<const Lit> assumptions, Budget budget, Listener* listener);
    [[nodiscard]] std::span<const Lit> core() const { return core_; }

    void pause() { tick_limit_ = 0; }
    /// Goes back to the assumptions.
    void undo_decisions() { kernel_.backjump(assumptions_.levels()); }

private:
    void assume(std::span<const Lit> assumptions);
    void resolve(Ref conflict);
    bool maintain();
    void restart();
    std::optional<Outcome> decide(Listener* listener);
    bool disturbs(Listener& listener, void (Listener::*event)(GrayBox&));

    Kernel kernel_;
    Assumptions assumptions_{kernel_.trail};
    Learner learner_{kernel_};
    RestartPolicy restarts_{kernel_.statistics, kernel_.settings.tuning};
    Reducer reducer_{kernel_};
    RootSimplifier root_simplifier_{kernel_};
    std::uint64_t tick_limit_ = 0;
    std::vector<Lit> core_;
};

} // namespace ratchet
