#pragma once

#include "core/model/problem.hpp"
#include "parsers/answer.hpp"

#include <cstdint>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

namespace ratchet::cli {

/// What is wrong with an answer on its own. Claims of optimality and refutations are not judged.
struct Judgement {
    struct Breach {
        std::uint32_t line = 0;
        /// In the Problem; empty if there is none.
        std::string_view label;
        /// Absent for a hard constraint.
        std::optional<Decimal> weight;
    };

    struct Fault {
        enum Kind { no_model, hard_constraint, top, cost, status };

        Kind kind;
        std::string text;
    };

    /// The constraints that the model breaks, by line.
    std::vector<Breach> breaches;
    /// What the model really costs. Absent without one, or if the problem has no costs.
    std::optional<Decimal> cost;
    bool has_solution = false;
    /// In the order of their kinds.
    std::vector<Fault> faults;
};

[[nodiscard]] Judgement judge(const Problem& problem, const Answer& answer);

} // namespace ratchet::cli
