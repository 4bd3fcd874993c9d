// Clique merging (Achterberg, Bixby, Gu, Rothberg and Weninger 2020). A binary clause that is not yet covered is grown
// greedily into a clique of the conflict graph, and one at-most-one constraint replaces all the clauses within it. That
// is smaller, and stronger for cutting planes and the LP. A clique is stated only if at least half of its pairs are
// clauses that no earlier one covers.

#include "pb/presolve/cliques.hpp"

#include "pb/structure/conflict_graph.hpp"

namespace ratchet {

namespace {

class CliqueCover {
public:
    CliqueCover(Changes& changes, const Matrix& matrix)
        : changes_(changes), clauses_(changes.formula.clauses), graph_(matrix),
          edges_(2 * std::size_t{matrix.variable_count()},
                 [&](auto add) {
                     for (std::uint32_t index = 0; index < clauses_.size(); ++index) {
                         if (const auto clause = clauses_[index]; clause.size() == 2) {
                             add((~clause[0]).index(), Edge{~clause[1], index});
                             add((~clause[1]).index(), Edge{~clause[0], index});
                         }
                     }
                 }),
          members_(2 * std::size_t{matrix.variable_count()}), fresh_(2 * std::size_t{matrix.variable_count()}) {}

    void drop_clauses_within(const Matrix::Row& row) {
        clique_.clear();
        for (const SmallTerm& term : row.terms) {
            clique_.push_back(~term.literal);
        }
        drop(uncovered_clauses());
    }

    void cover(std::size_t smallest) {
        for (std::uint32_t index = 0; index < clauses_.size() && steps() < changes_.effort; ++index) {
            const auto clause = clauses_[index];
            if (clause.size() != 2 || changes_.dropped[index] || graph_.degree(~clause[0]) + 1 < smallest ||
                graph_.degree(~clause[1]) + 1 < smallest) {
                continue;
            }
            grow_from(~clause[0], ~clause[1]);
            if (clique_.size() < smallest) {
                continue;
            }
            // In a dense graph, cliques that overlap much would be larger in all than the clauses.
            if (const std::vector<std::uint32_t> covered = uncovered_clauses();
                4 * covered.size() >= clique_.size() * (clique_.size() - 1)) {
                changes_.inequalities.push_back(at_most_one(clique_, changes_.proof));
                ++changes_.counts.recovered_at_most_ones;
                drop(covered);
            }
        }
    }

private:
    struct Edge {
        Lit to;
        std::uint32_t clause = 0;
    };

    [[nodiscard]] std::uint64_t steps() const { return graph_.steps() + steps_; }

    /// Edges that no clique covers yet go first.
    void grow_from(Lit first, Lit second) {
        fresh_.clear();
        for (const Edge& edge : edges_[first.index()]) {
            if (!changes_.dropped[edge.clause]) {
                fresh_.insert(edge.to.index());
            }
        }
        steps_ += edges_[first.index()].size();
        const auto before = [&](Lit a, Lit b) {
            return fresh_.contains(a.index()) == fresh_.contains(b.index()) ? a < b : fresh_.contains(a.index());
        };
        clique_ = {first, second};
        graph_.grow(
            clique_, [](Lit) { return true; }, before, changes_.effort);
    }

    std::vector<std::uint32_t> uncovered_clauses() {
        std::vector<std::uint32_t> found;
        members_.clear();
        for (const Lit member : clique_) {
            for (const Edge& edge : edges_[member.index()]) {
                if (members_.contains(edge.to.index()) && !changes_.dropped[edge.clause]) {
                    found.push_back(edge.clause);
                }
            }
            steps_ += edges_[member.index()].size();
            members_.insert(member.index());
        }
        return found;
    }

    void drop(const std::vector<std::uint32_t>& clauses) {
        for (const std::uint32_t clause : clauses) {
            changes_.dropped[clause] = true;
        }
    }

    Changes& changes_;
    const ClauseList& clauses_;
    ConflictGraph graph_;
    Lists<Edge> edges_;
    std::vector<Lit> clique_;
    Stamps members_;
    Stamps fresh_;
    std::uint64_t steps_ = 0;
};

} // namespace

void recover_at_most_ones(Changes& changes, const Matrix& matrix, std::size_t smallest) {
    CliqueCover cover(changes, matrix);
    for (auto number = static_cast<std::uint32_t>(changes.formula.clauses.size()); number < matrix.row_count();
         ++number) {
        if (const Matrix::Row row = matrix[number]; !changes.dropped[number] && row.slack == 1) {
            cover.drop_clauses_within(row);
        }
    }
    cover.cover(smallest);
}

} // namespace ratchet
