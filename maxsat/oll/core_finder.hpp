#pragma once

#include "core/proof/proof_log.hpp"
#include "maxsat/oll/core.hpp"
#include "maxsat/oll/core_weights.hpp"
#include "pb/strategy.hpp"

namespace ratchet {

/// Gets the most out of a failed call: all the cores along its trail, each made as strong as is cheap.
class CoreFinder {
public:
    CoreFinder(Engine& engine, const Context& context, const CoreWeights& costs)
        : engine_(engine), context_(context), costs_(costs), proof_(context.proof) {}

    /// The engine has just returned a core, under this many assumptions. The smallest come first, and
    /// may share literals. An empty one means that there is no solution at all.
    /// Where the last ones mostly `overlapped`, their search does not grow with the assumptions.
    std::vector<Core> disjoint_cores(std::size_t assumptions, bool overlapped, Terminator* stop);
    /// `effort` is the ticks that it took to find. A core that was hard to find is worth more trying.
    void minimise(Core& core, std::uint64_t effort, Terminator* stop);

    /// The one that the engine has just returned.
    Core take_core();

private:
    [[nodiscard]] std::uint64_t ticks() const { return engine_.statistics().ticks; }

    bool is_core(std::span<const Lit> assumptions, std::uint64_t effort, Terminator* stop);
    void strengthen(Core& clause);
    void replace(Core& core, Core better);

    Engine& engine_;
    const Context& context_;
    const CoreWeights& costs_;
    ProofLog proof_;
    /// Spent on calls of minimisation that dropped nothing.
    std::uint64_t wasted_ticks_ = 0;
    /// The part of a slice that one such call may take.
    double slice_part_ = context_.settings.tuning.core_call_first_slice_part;
};

} // namespace ratchet
