#pragma once

#include "core/model/formula.hpp"
#include "core/model/lists.hpp"
#include "core/model/random.hpp"
#include "core/model/stamps.hpp"
#include "pb/fractional_guide.hpp"

namespace ratchet {

/// Ways to choose which part of a solution to keep. Each lists a solution's literals, those to keep first.
class Neighbourhoods {
public:
    enum class Kind {
        /// Frees variables at random.
        scattered,
        /// Frees the variables near a costly one, by way of the constraints.
        connected,
        /// These two first keep true variables only. In a partition or a cover, those decide the rest.
        scattered_ones,
        connected_ones,
        /// Keeps what the linear relaxation agrees with, the surest first (Danna, Rothberg and Le Pape 2005).
        agreeing,
        /// Keeps the cheap literals of the objective first, and frees what they leave open.
        costly,
    };
    static constexpr std::size_t kinds = 6;

    Neighbourhoods(const Formula& formula, std::uint64_t seed);

    std::vector<Lit> order(Kind kind, const Assignment& centre, const FractionalGuide& guide);

private:
    std::vector<Var> shuffled();
    std::vector<Var> farthest_first(const Assignment& centre);

    const Formula& formula_;
    Random random_;
    Lists<Var> variables_of_;
    Lists<std::uint32_t> constraints_of_;
    Stamps reached_;
    Stamps visited_;
};

} // namespace ratchet
