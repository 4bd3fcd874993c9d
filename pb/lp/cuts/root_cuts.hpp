#pragma once

#include "pb/lp/relaxation.hpp"
#include "pb/structure/conflict_graph.hpp"

namespace ratchet {

/// Rounds of cuts at the root, for as long as they raise the objective.
class RootCuts {
public:
    RootCuts(Relaxation& relaxation, ProofLog& proof, const Context& context)
        : relaxation_(relaxation), proof_(proof), context_(context) {}

    /// At a fractional optimum: adds a round of cuts, and says whether it did.
    bool add(GrayBox& search, const std::optional<std::int64_t>& limit);

    void limit_rounds(std::uint32_t rounds) { most_rounds_ = std::min(most_rounds_, rounds); }

private:
    [[nodiscard]] double gain_of_last(std::size_t rounds) const;
    [[nodiscard]] double gap_to(const std::optional<std::int64_t>& limit) const;
    [[nodiscard]] bool has_stalled(const std::optional<std::int64_t>& limit) const;

    Relaxation& relaxation_;
    ProofLog& proof_;
    const Context& context_;
    std::optional<ConflictGraph> graph_;
    /// The objective before each round.
    std::vector<double> objectives_;
    std::uint32_t most_rounds_ = context_.settings.tuning.cut_rounds;
    bool is_over_ = false;
};

} // namespace ratchet
