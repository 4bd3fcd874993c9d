#pragma once

#include "core/model/formula.hpp"
#include "core/model/lists.hpp"

#include <vector>

namespace ratchet {

/// Lowers a model's cost by clearing costly literals that no constraint needs. Linear search would
/// otherwise spend a whole round on each, and pay for soft constraints that in fact hold.
class Polisher {
public:
    /// The formula must outlive the polisher.
    explicit Polisher(const Formula& formula);

    /// Returns the number of literals cleared.
    std::size_t polish(Assignment& values);
    /// For a single model of a large formula, where to index the whole objective would take far longer than to polish.
    /// It misses a literal that only another's flip sets free, unless that is a helper.
    static std::size_t polish_once(const Formula& formula, Assignment& values);

private:
    /// An inequality's part in one term of the objective.
    struct Use {
        std::uint32_t inequality = 0;
        /// What its slack loses when the costly literal is cleared; negative for a gain.
        Integer loss;
    };

    Polisher(const Formula& formula, std::vector<bool> candidates);

    [[nodiscard]] bool can_try(Lit costly, const Assignment& values) const {
        return values.satisfies(costly) && is_candidate_[costly.index()];
    }
    std::uint32_t support(std::size_t clause, const Assignment& values);
    bool can_spare(const Use& use, const Assignment& values);
    bool clear(std::size_t term, Assignment& values);

    const Formula& formula_;
    /// By literal: the costly ones that it may clear.
    std::vector<bool> is_candidate_;
    /// By literal, for the candidates' variables only.
    Lists<std::uint32_t> clause_uses_;
    /// By variable, likewise.
    Lists<Use> uses_;
    /// Both are worked out when first needed in a round. A clause's is its number of true literals, or 0 until then.
    std::vector<std::uint32_t> supports_;
    std::vector<Integer> slacks_;
    std::vector<bool> slack_known_;
};

} // namespace ratchet
