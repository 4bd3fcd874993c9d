#pragma once

#include "core/proof/proof_log.hpp"
#include "core/search/probe.hpp"
#include "pb/strategy.hpp"

namespace ratchet {

/// A lower bound on what the open costly literals must still pay, from cores that unit propagation finds
/// under the trail and that share no weight (Li, Xu, Coll, Manyà, Habet and He 2021; Coll, Li, Li, Habet
/// and Manyà 2025).
///
/// Once as many of a core's literals are true as it has paid for, the others are assumed false too, and
/// a conflict then merges it into a larger core. That step is left out under a proof.
class LocalCores {
public:
    /// The objective's weights must add up to at most 62 bits.
    explicit LocalCores(const Context& context);

    /// Looks for cores until they weigh `wanted`, and returns their weight. Ends the probe.
    std::int64_t find(Probe& probe, std::int64_t wanted);

    // These describe the last call.
    /// The true literals that the cores rest on.
    [[nodiscard]] std::span<const Lit> premises() const { return premises_; }
    /// The open costly literals with more than this weight outside the cores.
    [[nodiscard]] std::vector<Lit> heavier_than(std::int64_t weight) const;
    /// Under a proof: logs the cores' sum with the bound. The caller deletes that line.
    ConstraintId log_sum();
    [[nodiscard]] std::uint64_t steps() const { return steps_; }

private:
    static constexpr std::uint32_t none = UINT32_MAX;

    struct Soft {
        Lit costly;
        std::int64_t weight = 0;
        /// What is in no core.
        std::int64_t left = 0;
        /// The core for whose sake it was assumed false, if it has no weight left.
        std::uint32_t justification = none;
        std::vector<std::uint32_t> cores{};
    };
    struct Core {
        std::int64_t weight = 0;
        /// How many of its literals are known to be true, and how many are under the probe.
        std::uint32_t paid = 0;
        std::uint32_t true_count = 0;
        /// A stretch of `members_`.
        std::size_t begin = 0;
        std::size_t end = 0;
        ConstraintId id = no_id;
        bool is_involved = false;
    };
    /// The state before a level of the probe was opened.
    struct Level {
        std::size_t next = 0;
        std::size_t counted = 0;
    };

    void reset(const Trail& trail);
    std::uint32_t next_assumption(const Trail& trail);
    bool finds_violation(Probe& probe);
    void involve(Probe& probe, std::uint32_t core);
    std::int64_t add_core(Probe& probe);
    void retract(Probe& probe, std::uint32_t level);
    void reorder();

    const Context& context_;
    std::vector<Soft> softs_;
    /// By literal: the soft whose costly literal it is.
    std::vector<std::uint32_t> soft_of_;
    /// The softs in the order in which they are assumed: those of recent cores first.
    std::vector<std::uint32_t> order_;
    std::size_t next_ = 0;
    std::vector<Core> cores_;
    std::vector<std::uint32_t> members_;
    /// The cores, once for each of their literals that the probe has made true.
    std::vector<std::uint32_t> counted_;
    /// A soft and the core that lets it be assumed.
    std::vector<std::pair<std::uint32_t, std::uint32_t>> unlocked_;
    std::vector<Level> levels_;
    /// What the core being built consists of.
    std::vector<std::uint32_t> free_softs_;
    std::vector<std::uint32_t> involved_;
    std::vector<Lit> premises_;
    Stamps marked_;
    std::vector<std::uint32_t> scratch_;
    std::uint64_t steps_ = 0;
};

} // namespace ratchet
