#pragma once

#include "api/library/translator.hpp"
#include "pb/cores/incremental_cores.hpp"

namespace ratchet {

/// The search that outlives a call, with its engine's learned constraints, its cores and its last lower bound.
/// Costs are to be minimised.
class LastingSearch final : private Listener {
public:
    /// Sees each model. It may add to the ledger, and returns false if the model is not, or no longer, a solution.
    using Judge = std::function<bool(Assignment values)>;

    LastingSearch(const Ledger& ledger, const SearchSettings& settings)
        : engine_(settings), translator_(ledger, engine_), cores_(engine_) {}

    /// Does no work. Both arguments must last until end().
    void begin(std::span<const Lit> assumptions, const Judge& judge);
    /// Works for about a slice, or until the lower bound reaches the `target`, which the judge may lower.
    /// False if the assumptions have no model.
    bool advance(Budget budget, const std::optional<Integer>& target, bool has_solution);
    /// Takes a lower bound, from whatever source, for the next call to build on.
    void end(const std::optional<Integer>& lower_bound);

    /// Absent until this call's constraints have all been stated.
    [[nodiscard]] std::optional<Integer> lower_bound() const;
    /// After advance() has failed.
    [[nodiscard]] std::vector<Lit> failed_assumptions() const;
    /// Of this call.
    [[nodiscard]] std::vector<Counter> counters() const;
    /// Whether so much of the engine serves forgotten cores that a new one would do better.
    [[nodiscard]] bool is_worn_out() const;

private:
    /// Under these assumptions, sorted, the objective is at least the bound.
    struct Claim {
        std::vector<Lit> assumptions;
        Objective objective;
        std::optional<Integer> bound;
    };

    void on_model(GrayBox& search) override;
    void start(bool has_solution);

    Engine engine_;
    Translator translator_;
    IncrementalCores cores_;
    Claim claim_;

    // The rest is about one call.
    std::span<const Lit> assumptions_;
    const Judge* judge_ = nullptr;
    bool has_started_ = false;
    Budget budget_;
    Statistics before_;
};

} // namespace ratchet
