#pragma once

#include "core/model/formula.hpp"
#include "core/model/problem.hpp"

#include <atomic>
#include <optional>

namespace ratchet {

/// States a Problem as hard linear constraints and a linear cost to minimise; under `max:` the cost
/// is the objective negated. Absent if `stop` was set.
///
/// A product gets a helper variable equal to it. A soft constraint gets a helper that satisfies it
/// and costs its weight, except that a soft unit clause is charged on its own literal, and one
/// of negative weight on the product of its negated literals. Any solution
/// of the Problem extends to one of the Formula with the same cost, and clearing every costly helper
/// that can be cleared gives that cost.
[[nodiscard]] std::optional<Formula> linearise(const Problem& problem, const std::atomic<bool>* stop = nullptr);

/// A Formula's objective term by term as the Problem has it, before it is normalised.
struct StatedCost {
    std::vector<WeightedLit> terms;
    /// The objective's constants, and the weights of the empty soft clauses.
    Integer constant;
};

/// The same Formula, and its cost in a form that strict OPB, which has no constants, can spell.
[[nodiscard]] std::pair<Formula, StatedCost> linearise_as_stated(const Problem& problem);

} // namespace ratchet
