#include "pb/structure/conflict_graph.hpp"

namespace ratchet {

ConflictGraph::ConflictGraph(const Matrix& matrix, std::span<const Pair> extra, Terminator* stop)
    : degrees_(2 * std::size_t{matrix.variable_count()}), marked_(degrees_.size()) {
    std::vector<Pair> pairs(extra.begin(), extra.end());
    std::vector<std::pair<Lit, Run>> runs;
    for (std::uint32_t number = 0; number < matrix.row_count(); ++number) {
        const Matrix::Row row = matrix[number];
        const auto terms = row.terms;
        throw_if_stopped(stop, terms.size());
        if (terms.size() < 2 || terms[0].coefficient + terms[1].coefficient <= row.slack) {
            continue;
        }
        if (terms.size() == 2 && terms[0].literal == ~terms[1].literal) {
            continue;
        }
        if (terms.size() == 2) {
            pairs.push_back({~terms[0].literal, ~terms[1].literal});
            continue;
        }
        // The smaller a coefficient, the fewer of the first terms it conflicts with.
        const auto begin = static_cast<std::uint32_t>(members_.size());
        auto partners = static_cast<std::uint32_t>(terms.size());
        for (auto term = terms.begin(); term != terms.end() && term->coefficient + terms[0].coefficient > row.slack;
             ++term) {
            while (terms[partners - 1].coefficient + term->coefficient <= row.slack) {
                --partners;
            }
            members_.push_back(~term->literal);
            runs.emplace_back(~term->literal, Run{begin, begin + partners});
            degrees_[members_.back().index()] += partners;
        }
    }
    pairs_ = Lists<Lit>(
        degrees_.size(),
        [&](auto add) {
            for (const auto& [first, second] : pairs) {
                add(first.index(), second);
                add(second.index(), first);
            }
        },
        stop);
    runs_ = Lists<Run>(
        degrees_.size(),
        [&](auto add) {
            for (const auto& [lit, run] : runs) {
                add(lit.index(), run);
            }
        },
        stop);
    for (std::size_t index = 0; index < degrees_.size(); ++index) {
        degrees_[index] += pairs_[index].size();
    }
}

void ConflictGraph::keep_neighbours_of(Lit lit) {
    if (candidates_.empty()) {
        return;
    }
    marked_.clear();
    for_each_neighbour(lit, [&](Lit neighbour) { marked_.insert(neighbour.index()); });
    steps_ += 2 * candidates_.size();
    std::erase_if(candidates_, [&](Lit candidate) { return !marked_.contains(candidate.index()); });
}

/// "At most one of the first n + 1" is n - 1 times that of the first n, plus "the new one excludes them all", over n.
Inequality at_most_one(std::span<const Lit> clique, Proof* proof) {
    Inequality result{.terms = {{1, ~clique.front()}}, .degree = std::ssize(clique) - 1};
    Derivation steps(proof != nullptr);
    std::vector<ConstraintId> exclusions;
    for (std::int64_t known = 1; known < std::ssize(clique); ++known) {
        result.terms.push_back({known, ~clique[known]});
        if (proof != nullptr) {
            exclusions.push_back(proof->implied_inequality({.terms = result.terms, .degree = known}));
            steps.multiply(std::max<std::int64_t>(known - 1, 1));
            steps.add(exclusions.back(), 1);
            steps.divide(known);
        }
        result.terms.back().coefficient = 1;
    }
    if (proof != nullptr) {
        result.id = proof->derived(steps);
        for (const ConstraintId id : exclusions) {
            proof->deleted(id, {});
        }
    }
    normalise(result);
    return result;
}

} // namespace ratchet
