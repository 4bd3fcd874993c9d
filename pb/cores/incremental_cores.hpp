#pragma once

#include "core/engine.hpp"
#include "encodings/totalizer.hpp"
#include "pb/cores/core_weights.hpp"

namespace ratchet {

/// OLL for a sequence of objectives and assumptions on one growing engine (Niskanen, Berg and Järvisalo 2022).
///
/// The engine is only ever given definitions, so all that it learns holds for good. A core is a fact about
/// literals, not about their weights: it is kept with the assumptions that it rests on, and each later call
/// that makes them starts by charging it again, at that call's weights.
class IncrementalCores final : private ClauseSink {
public:
    explicit IncrementalCores(Engine& engine) : engine_(engine) {}

    /// Without a solution at hand, the first step looks for any.
    void begin(const Objective& objective, std::span<const Lit> assumptions, bool has_solution);
    /// Makes one call to the engine, whose models the listener sees. In the end one of them costs lower_bound().
    /// False if there is no model under the assumptions.
    bool step(Budget budget, Listener& listener);

    [[nodiscard]] const Integer& lower_bound() const { return lower_bound_; }
    /// After a step that failed.
    [[nodiscard]] const std::vector<Lit>& failed_assumptions() const { return failed_; }
    /// Since begin().
    [[nodiscard]] std::uint64_t found_cores() const { return found_; }
    [[nodiscard]] std::uint64_t reused_cores() const { return reused_; }
    /// The engine's variables that count cores which have been forgotten.
    [[nodiscard]] std::uint64_t dead_variables() const { return dead_variables_; }

private:
    /// Where all the conditions hold, one of the literals is true. Both are sorted.
    struct Core {
        std::vector<Lit> literals;
        std::vector<Lit> conditions;
        std::unique_ptr<Totalizer> totalizer{};
        std::uint64_t variables = 0;
        std::uint64_t last_call = 0;
        // In that call: what it was charged, and the number of its counting literals that got a weight.
        Integer weight{};
        std::size_t counted = 0;
    };

    Lit add_variable() override { return Lit::positive(engine_.add_variables(1)); }
    void add_clause(std::span<const Lit> literals) override { engine_.add_clause(literals); }
    bool affords(std::size_t /*clauses*/) override { return true; }

    void forget_idle_cores();
    [[nodiscard]] bool is_given(Lit lit) const { return std::binary_search(given_.begin(), given_.end(), lit); }
    void charge(std::size_t number);
    void relax();
    void lower_threshold();
    void list_assumptions();
    [[nodiscard]] Core take_core() const;
    void minimise(Core& core, Budget budget);
    bool use_cores(Budget budget);

    Engine& engine_;
    /// In the order in which they were found, so each comes after those whose counting literals it has.
    std::vector<Core> cores_;
    std::uint64_t calls_ = 0;
    std::uint64_t dead_variables_ = 0;
    std::uint64_t trial_ticks_ = 0;

    // The rest is about one call.
    /// The caller's assumptions, sorted.
    std::vector<Lit> given_;
    std::vector<Lit> failed_;
    Integer lower_bound_;
    CoreWeights weights_;
    /// The lightest weight that is assumed unpaid; absent for none.
    std::optional<Integer> threshold_;
    std::vector<Lit> assumed_;
    std::uint64_t found_ = 0;
    std::uint64_t reused_ = 0;
};

} // namespace ratchet
