#pragma once

#include "pb/cores/core_counter.hpp"
#include "pb/cores/core_weights.hpp"

#include <vector>

namespace ratchet {

/// The objective rewritten by cores, as in OLL (Andres, Kaufmann, Matheis and Schaub 2012).
///
/// A core says that at least k of some costly literals are true. It moves k times their least weight
/// into the lower bound, and leaves that weight to be paid for each true one past k. A counting
/// variable stands for "at least j of them", and is made only once the one before it is in a core
/// (Devriendt, Gocht, Demirović, Nordström and Stuckey 2021). At all times the cost is at least the
/// lower bound plus the remaining weights of the true literals. The proof follows Berg et al. 2023.
class Reformulation {
public:
    /// The engine holds the objective's formula. It and the context must outlive this.
    Reformulation(Engine& engine, const Context& context);

    [[nodiscard]] const Integer& lower_bound() const { return lower_bound_; }
    [[nodiscard]] const CoreWeights& weights() const { return weights_; }

    /// At least `least` of these literals, which all have weight left, are true, as the line `id` says.
    void add_core(std::span<const Lit> core, std::uint32_t least, ConstraintId id);

    /// Counting variables wait until relax(), so that the cores found meanwhile stay small and
    /// disjoint in weight (Berg and Järvisalo 2017).
    [[nodiscard]] bool has_waiting_counters() const { return weights_.has_waiting(); }
    void relax();

    /// Appends the weighted sum of all cores to a derivation.
    void add_cores_to(Derivation& steps) const;
    /// Raises the incumbent's lower bound to lower_bound().
    void publish();

    [[nodiscard]] std::uint64_t cores() const { return cores_.size(); }

private:
    struct Core {
        std::vector<Lit> literals;
        Integer weight;
        /// The highest count that is known or has a variable.
        std::uint32_t counted = 0;
        /// The true literals number at least the known count plus the true counting variables.
        ConstraintId id = no_id;
        std::unique_ptr<CoreCounter> counter{};
    };

    void add_counter(std::size_t index);

    Engine& engine_;
    const Context& context_;
    /// Where clauses say nearly everything, cutting planes have nothing to gain from native counters.
    bool prefers_clauses_;
    Integer lower_bound_;
    CoreWeights weights_;
    std::vector<Core> cores_;
};

} // namespace ratchet
