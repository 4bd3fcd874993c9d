#pragma once

#include "pb/lp/relaxation.hpp"
#include "pb/structure/exclusion_graph.hpp"

namespace ratchet {

/// Rounds of cuts at the root, for as long as they raise the objective.
class RootCuts {
public:
    RootCuts(Relaxation& relaxation, ProofLog& proof, const Context& context)
        : relaxation_(relaxation), proof_(proof), context_(context) {}

    /// At a fractional optimum: adds a round of cuts, and says whether it did.
    bool add(GrayBox& search, const std::optional<std::int64_t>& limit);

private:
    [[nodiscard]] double gain_of_last(std::size_t rounds) const;
    [[nodiscard]] double gap_to(const std::optional<std::int64_t>& limit) const;
    [[nodiscard]] bool has_stalled(const std::optional<std::int64_t>& limit) const;

    Relaxation& relaxation_;
    ProofLog& proof_;
    const Context& context_;
    std::optional<ExclusionGraph> graph_;
    /// The objective before each round.
    std::vector<double> objectives_;
    bool is_over_ = false;
};

} // namespace ratchet
