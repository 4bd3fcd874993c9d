#pragma once

#include "core/proof/proof_log.hpp"
#include "pb/cores/core_weights.hpp"
#include "pb/strategy.hpp"

namespace ratchet {

/// At least `least` of these costly literals are true.
struct FoundCore {
    std::vector<Lit> literals;
    std::uint32_t least = 1;
    ConstraintId id = no_id;
};

/// Gets the most out of a failed call: all the cores along its trail, each made as strong as is cheap.
class CoreFinder {
public:
    CoreFinder(Engine& engine, const Context& context, const CoreWeights& costs)
        : engine_(engine), context_(context), costs_(costs), proof_(context.proof) {}

    /// The engine has just returned a core, under this many assumptions. The smallest come first, and
    /// may share literals. An empty one means that there is no solution at all.
    std::vector<FoundCore> harvest(std::size_t assumptions, const std::atomic<bool>* stop);
    /// `effort` is the ticks that it took to find. A core that was hard to find is worth more trying.
    void minimise(FoundCore& core, std::uint64_t effort, const std::atomic<bool>* stop);

private:
    [[nodiscard]] std::uint64_t ticks() const { return engine_.statistics().ticks; }
    FoundCore take_core();
    bool is_core(std::span<const Lit> assumptions, std::uint64_t effort, const std::atomic<bool>* stop);
    void strengthen(FoundCore& clause);
    void replace(FoundCore& core, FoundCore better);

    Engine& engine_;
    const Context& context_;
    const CoreWeights& costs_;
    ProofLog proof_;
    /// Spent on trials that dropped nothing.
    std::uint64_t wasted_ticks_ = 0;
    double slice_part_ = 1.0 / 200;
};

} // namespace ratchet
