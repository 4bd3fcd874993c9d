#pragma once

#include "pb/cores/core_counter.hpp"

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
    /// Every literal that has ever had a weight.
    [[nodiscard]] std::span<const Lit> literals() const { return literals_; }
    /// What is left to pay for a literal; 0 for any that is not costly.
    [[nodiscard]] const Integer& weight(Lit lit) const {
        return lit.index() < weights_.size() ? weights_[lit.index()] : zero_;
    }
    [[nodiscard]] const Integer& least_weight(std::span<const Lit> literals) const {
        return weight(
            *std::min_element(literals.begin(), literals.end(), [&](Lit a, Lit b) { return weight(a) < weight(b); }));
    }

    /// At least `least` of these literals, which all have weight left, are true, as the line `id` says.
    void add_core(std::span<const Lit> core, std::uint32_t least, ConstraintId id);

    /// Counting variables wait until relax(), so that the cores found meanwhile stay small and
    /// disjoint in weight (Berg and Järvisalo 2017).
    [[nodiscard]] bool has_waiting_counters() const { return !waiting_.empty(); }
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
    static constexpr std::size_t no_core = SIZE_MAX;

    void add_literal(Lit lit, const Integer& weight, std::size_t counts);
    void add_counter(std::size_t index);

    Engine& engine_;
    const Context& context_;
    /// Where clauses say nearly everything, cutting planes have nothing to gain from native counters.
    bool prefers_clauses_;
    Integer zero_;
    Integer lower_bound_;
    std::vector<Lit> literals_;
    /// By literal.
    std::vector<Integer> weights_;
    /// By variable: the core whose last counting variable it is, until it has been in a core itself.
    std::vector<std::size_t> last_counter_of_;
    std::vector<Core> cores_;
    std::vector<std::size_t> waiting_;
};

} // namespace ratchet
