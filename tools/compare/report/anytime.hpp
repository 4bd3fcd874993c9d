#pragma once

#include "tools/compare/store/record.hpp"

namespace ratchet::cli::comparing {

// Measures of a run that has a checked model. `best` is the best cost known, so no model is better.

/// The MaxSAT Evaluations' score, (1 + best) / (1 + cost), extended to negative costs and to maximising:
/// 1 at the best cost, and falling towards 0 with the distance from it.
[[nodiscard]] double anytime_score(const Decimal& cost, const Decimal& best);

/// Berthold's primal integral, in seconds: the relative gap to the best cost, which is 1 without a solution,
/// summed over the whole time limit.
[[nodiscard]] double primal_integral(const Record& record, const Decimal& best);

/// Whether `cost` is better than `other`.
[[nodiscard]] inline bool improves(Goal goal, const Decimal& cost, const Decimal& other) {
    return goal == Goal::maximise ? cost > other : cost < other;
}

} // namespace ratchet::cli::comparing
