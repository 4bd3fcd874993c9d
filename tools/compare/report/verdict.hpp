#pragma once

#include "tools/compare/report/comparison.hpp"
#include "tools/compare/report/significance.hpp"

#include <cstddef>
#include <string>
#include <vector>

namespace ratchet::cli::comparing {

inline constexpr double significance_level = 0.05;

/// The leader against one other solver, paired by instance, or by seed if there is only one instance.
struct Duel {
    std::size_t rival = 0;
    /// The rival's PAR-2 less the leader's.
    double gap = 0;
    Interval gap_interval;
    /// The pairs in which each was faster by more than the clock's jitter.
    std::size_t wins = 0;
    std::size_t losses = 0;
    std::size_t pairs = 0;
    /// Both are multiplied by the number of pairs of solvers, since the leader was picked after the fact.
    double par2_p_value = 1;
    double solved_p_value = 1;

    [[nodiscard]] bool beyond_noise() const { return par2_p_value < significance_level; }
};

struct Verdict {
    explicit Verdict(const Comparison& comparison);

    /// The solver of the lowest PAR-2.
    std::size_t leader = 0;
    /// The closest rival first.
    std::vector<Duel> duels;
    /// Who is ahead, by how much, and whether that is within the noise.
    std::string sentence;
    /// What limits that sentence, such as runs still to be made.
    std::vector<std::string> caveats;
};

} // namespace ratchet::cli::comparing
