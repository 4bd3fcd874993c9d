// A search for any solution, as if there were no objective. Where the constraints alone are hard, that is the quickest
// way to a first one: unlike linear search, it may eliminate costly variables, and is not drawn to cheap values.

#pragma once

#include "core/store/trail.hpp"
#include "pb/strategy.hpp"

namespace ratchet {

/// Looks for a first solution, and ignores the objective.
class FeasibilitySearch final : public Strategy {
public:
    /// The engine holds the incumbent's formula, and must outlive the search.
    FeasibilitySearch(Engine& engine, const Context& context) : engine_(engine), context_(context) {}

    bool advance(Budget budget) override {
        const Outcome outcome = engine_.solve({}, budget);
        if (outcome == Outcome::satisfiable) {
            ++context_.counts.feasibility_solutions;
            context_.incumbent.offer(engine_.model(), "feasibility");
        }
        return outcome == Outcome::unsatisfiable;
    }
    [[nodiscard]] std::uint64_t ticks() const override { return engine_.statistics().ticks; }
    /// Unless it can eliminate many variables, it has no advantage over linear search.
    [[nodiscard]] std::optional<double> score() const override {
        const Statistics& statistics = engine_.statistics();
        const bool has_shrunk =
            statistics.eliminated_variables * context_.settings.tuning.feasibility_variables_per_elimination >=
            engine_.trail().variable_count();
        return statistics.inprocessings == 0 || has_shrunk ? 1 : 0;
    }

private:
    Engine& engine_;
    const Context context_;
};

} // namespace ratchet
