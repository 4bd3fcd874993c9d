#pragma once

#include "core/engine.hpp"
#include "core/proof/proof.hpp"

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
    /// The engine holds the objective's formula. It and the proof, if any, must outlive this.
    Reformulation(Engine& engine, const Objective& objective, Proof* proof);

    [[nodiscard]] const Integer& lower_bound() const { return lower_bound_; }
    /// Every literal that has ever had a weight.
    [[nodiscard]] std::span<const Lit> literals() const { return literals_; }
    /// What is left to pay for a literal; 0 for any that is not costly.
    [[nodiscard]] const Integer& weight(Lit lit) const {
        return lit.index() < weights_.size() ? weights_[lit.index()] : zero_;
    }

    /// At least `least` of these literals, which all have weight left, are true, as the line `id` says.
    void add_core(std::span<const Lit> core, std::uint32_t least, ConstraintId id);

    /// Counting variables wait until relax(), so that the cores found meanwhile stay small and
    /// disjoint in weight (Berg and Järvisalo 2017).
    [[nodiscard]] bool has_waiting_counters() const { return !waiting_.empty(); }
    void relax();

    /// Appends the weighted sum of all cores to a derivation that has begun.
    void add_cores_to(Derivation& steps) const;
    /// Logs that the cost is at least lower_bound(). There must be a core.
    void certify();

    [[nodiscard]] std::uint64_t cores() const { return cores_.size(); }
    [[nodiscard]] std::uint64_t counting_variables() const { return counting_variables_; }

private:
    struct Core {
        std::vector<Lit> literals;
        Integer weight;
        /// The highest count that is known or has a variable.
        std::uint32_t counted = 0;
        /// The true literals number at least the known count plus the true counting variables.
        ConstraintId id = no_id;
    };
    static constexpr std::size_t no_core = SIZE_MAX;

    void add_literal(Lit lit, const Integer& weight, std::size_t counts);
    void add_counter(std::size_t index);

    Engine& engine_;
    Proof* proof_;
    Integer zero_;
    Integer lower_bound_;
    std::vector<Lit> literals_;
    /// By literal.
    std::vector<Integer> weights_;
    /// By variable: the core whose last counting variable it is, until it has been in a core itself.
    std::vector<std::size_t> last_counter_of_;
    std::vector<Core> cores_;
    std::vector<std::size_t> waiting_;
    ConstraintId certificate_ = no_id;
    std::uint64_t counting_variables_ = 0;
};

} // namespace ratchet
