#pragma once

#include "core/model/random.hpp"
#include "maxsat/local_cores.hpp"
#include "pb/linear_search.hpp"

namespace ratchet {

/// Branch and bound with learning, after MaxCDCL: a gray-box search that asks, at its fixpoints, whether
/// local cores close the gap to the incumbent. If they do, that is a conflict. If they nearly do, the
/// literals too heavy for what is left become false.
class LookAhead final : public LinearSearch, private Listener {
public:
    /// Whether the weights are narrow enough.
    [[nodiscard]] static bool suits(const Objective& objective) {
        return sum_of_coefficients(objective.terms).bits() <= 62;
    }

    LookAhead(Engine& engine, const Context& context)
        : LinearSearch(engine, context), cores_(context_), random_(context.settings.seed) {}

    bool advance(Budget budget) override {
        catch_up();
        return engine_.solve({}, budget, this) == Outcome::unsatisfiable;
    }
    [[nodiscard]] std::optional<double> promise() const override;

private:
    [[nodiscard]] bool follows_search() const override { return true; }
    void on_model(GrayBox& search) override { improve(search, "look-ahead"); }
    void on_fixpoint(GrayBox& search) override;

    bool is_promising(double gap);
    void note_outcome(double gap, bool pruned);
    std::vector<Lit> reasons(const GrayBox& search, std::int64_t surplus);
    void harden(GrayBox& search, std::int64_t slack);

    LocalCores cores_;
    Random random_;
    /// The true costly literals above the root, by falling weight.
    std::vector<std::pair<std::int64_t, Lit>> paid_;
    /// Looking ahead is worth it while the gap is below this.
    double promising_gap_ = 0;
    /// The level at which the bound has pruned of late.
    double depth_ = 0;
    std::uint64_t prunings_ = 0;
    bool has_just_hardened_ = false;
};

} // namespace ratchet
