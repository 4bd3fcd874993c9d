#pragma once

#include "core/util/lists.hpp"
#include "core/util/stamps.hpp"
#include "pb/structure/matrix.hpp"

#include <array>

namespace ratchet {

/// Joins two literals if one constraint forbids that both be true. A long at-most-one is not spelled
/// out as edges, so the graph is no larger than the matrix.
class ConflictGraph {
public:
    using Pair = std::array<Lit, 2>;

    /// Unit propagation must confirm the extra pairs, from either side. Throws Interrupted at a stop.
    explicit ConflictGraph(const Matrix& matrix, std::span<const Pair> extra = {}, Terminator* stop = nullptr);

    /// Counts a neighbour once for each constraint that makes it one, and may count more.
    [[nodiscard]] std::size_t degree(Lit lit) const { return degrees_[lit.index()]; }
    /// Edges looked at so far.
    [[nodiscard]] std::uint64_t steps() const { return steps_; }

    /// A neighbour may come more than once.
    template <class Visit> void for_each_neighbour(Lit lit, Visit visit) {
        for (const Lit neighbour : pairs_[lit.index()]) {
            visit(neighbour);
        }
        for (const auto& [begin, end] : runs_[lit.index()]) {
            for (std::uint32_t index = begin; index < end; ++index) {
                if (members_[index] != lit) {
                    visit(members_[index]);
                }
            }
        }
        steps_ += 1 + degree(lit);
    }

    /// Grows a clique greedily by the neighbours that `wanted` accepts, in the order of `before`, until
    /// there is none left or steps() passes the limit.
    template <class Wanted, class Before>
    void grow(std::vector<Lit>& clique, Wanted wanted, Before before, std::uint64_t step_limit) {
        candidates_.clear();
        marked_.clear();
        for_each_neighbour(clique.front(), [&](Lit lit) {
            if (wanted(lit) && marked_.insert(lit.index())) {
                candidates_.push_back(lit);
            }
        });
        for (const Lit member : std::span(clique).subspan(1)) {
            keep_neighbours_of(member);
        }
        while (!candidates_.empty() && steps_ < step_limit) {
            clique.push_back(*std::min_element(candidates_.begin(), candidates_.end(), before));
            keep_neighbours_of(clique.back());
        }
    }

private:
    /// A stretch of `members_`.
    struct Run {
        std::uint32_t begin = 0;
        std::uint32_t end = 0;
    };

    void keep_neighbours_of(Lit lit);

    Lists<Lit> pairs_;
    Lists<Run> runs_;
    std::vector<Lit> members_;
    std::vector<std::size_t> degrees_;
    std::vector<Lit> candidates_;
    Stamps marked_;
    std::uint64_t steps_ = 0;
};

/// "At most one of these is true", logged. Each literal must falsify the others by unit propagation.
[[nodiscard]] Inequality at_most_one(std::span<const Lit> clique, Proof* proof);

} // namespace ratchet
