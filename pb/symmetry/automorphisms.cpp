// Graph automorphisms by individualisation and refinement, as in saucy (Darga, Sakallah and Markov 2008). A first path
// individualises vertices until all the listed ones are alone in their cells. It is then undone level by level. At each
// level, the vertex of the path is mapped to the others of its cell, one from each known orbit: a left partition
// individualises the one, a right partition the other, and both are refined. As soon as their cells differ only where
// those hold a single vertex, they spell a permutation, which is checked edge by edge. So a generator that moves few
// vertices costs little.
//
// Unlike saucy, the search for one mapping never backtracks over an earlier choice. It may then miss a generator, which
// costs symmetry breaking some strength and never soundness. The packaged libraries cannot be stopped within a
// refinement, or end the process when memory runs out, which is why this one is our own.

#include "pb/symmetry/automorphisms.hpp"

#include "core/util/stamps.hpp"

#include <boost/pending/disjoint_sets.hpp>

#include <algorithm>
#include <optional>

namespace ratchet {
namespace {

class AutomorphismSearch {
public:
    AutomorphismSearch(const ColouredGraph& graph, std::uint32_t listed, Budget budget)
        : graph_(graph), listed_(listed), meter_(budget, 0), left_(graph), orbits_(listed), orbit_sizes_(listed, 1),
          tried_(listed), marked_(graph.colours.size()) {}

    std::vector<Automorphism> run() {
        if (!follow_first_path()) {
            return {};
        }
        right_ = left_;
        for (std::size_t level = path_.size(); level-- > 0 && has_budget();) {
            left_.undo(path_[level].moves);
            right_->undo(path_[level].moves);
            find_orbit(level);
        }
        return std::move(generators_);
    }

    /// The right partition starts as a copy, with the left one's ticks.
    [[nodiscard]] std::uint64_t ticks() const {
        return ticks_ + left_.ticks() + (right_ ? right_->ticks() - first_path_ticks_ : 0);
    }

private:
    struct Level {
        std::uint32_t vertex = 0;
        /// The partition's moves before the vertex was individualised.
        std::size_t moves = 0;
    };

    bool has_budget() { return meter_.allows(ticks()); }
    [[nodiscard]] bool is_alone(std::uint32_t vertex) const { return left_.members(left_.cell_of(vertex)).size() == 1; }
    [[nodiscard]] bool differs(std::uint32_t vertex) const { return left_.cell_of(vertex) != right_->cell_of(vertex); }
    /// For a vertex that is alone in its left cell, or that is in the same cell on both sides.
    [[nodiscard]] std::uint32_t image_of(std::uint32_t vertex) const {
        return differs(vertex) ? right_->members(left_.cell_of(vertex)).front() : vertex;
    }

    /// Records the splits in `trace`. False if the budget ran out.
    bool refine_left(std::vector<std::uint64_t>& trace) {
        trace.clear();
        while (!left_.is_refined() && has_budget()) {
            trace.push_back(left_.refine_once());
        }
        return left_.is_refined();
    }

    /// Whether individualising this vertex splits the right partition as the trace says. If not, nothing changes.
    bool follows_on_right(std::uint32_t vertex, const std::vector<std::uint64_t>& trace) {
        const std::size_t moves = right_->moves().size();
        right_->individualise(vertex);
        const auto splits_alike = [&](std::uint64_t hash) {
            return !right_->is_refined() && has_budget() && right_->refine_once() == hash;
        };
        if (std::all_of(trace.begin(), trace.end(), splits_alike) && right_->is_refined() &&
            right_->moves().size() == left_.moves().size()) {
            return true;
        }
        right_->undo(moves);
        return false;
    }

    bool follow_first_path() {
        bool is_refined = refine_left(trace_);
        left_.forget_moves();
        for (std::uint32_t vertex = 0; vertex < listed_ && is_refined; ++vertex) {
            if (!is_alone(vertex)) {
                path_.push_back({vertex, left_.moves().size()});
                left_.individualise(vertex);
                is_refined = refine_left(trace_);
            }
        }
        first_path_ticks_ = left_.ticks();
        return is_refined && !path_.empty();
    }

    void find_orbit(std::size_t level) {
        const auto [vertex, moves] = path_[level];
        const std::uint32_t cell = left_.cell_of(vertex);
        const std::size_t cell_size = left_.members(cell).size();
        // The next vertex of the path goes first. Interchangeable rows then get swaps of neighbours as generators,
        // which lexicographic order breaks best.
        const std::uint32_t next = path_[std::min(level + 1, path_.size() - 1)].vertex;
        const bool tries_next = left_.cell_of(next) == cell;

        left_.individualise(vertex);
        if (refine_left(trace_)) {
            tried_.clear();
            if (tries_next) {
                try_image(vertex, next, moves);
            }
            if (orbit_sizes_[orbits_.find_set(vertex)] < cell_size) {
                std::vector<std::uint32_t> images(right_->members(cell).begin(), right_->members(cell).end());
                std::sort(images.begin(), images.end());
                ticks_ += images.size();
                for (const std::uint32_t image : images) {
                    try_image(vertex, image, moves);
                }
            }
        }
        left_.undo(moves);
    }

    /// The left partition has individualised the vertex, after this many moves.
    void try_image(std::uint32_t vertex, std::uint32_t image, std::size_t moves) {
        const std::size_t orbit = orbits_.find_set(image);
        if (orbit == orbits_.find_set(vertex) || !tried_.insert(orbit) || !follows_on_right(image, trace_)) {
            return;
        }
        const std::size_t left_moves = left_.moves().size();
        if (match_cells(moves)) {
            keep_if_automorphism(moves);
        }
        left_.undo(left_moves);
        right_->undo(moves);
    }

    /// Individualises on both sides until every cell of several vertices holds the same ones on the left as on the
    /// right.
    bool match_cells(std::size_t first_move) {
        // Both sides make equally many moves, and only a vertex that has moved can differ.
        for (std::size_t move = first_move; move < left_.moves().size(); ++move) {
            for (const std::uint32_t vertex : {left_.moves()[move].vertex, right_->moves()[move].vertex}) {
                ++ticks_;
                if (differs(vertex) && !is_alone(vertex) && !match(vertex)) {
                    return false;
                }
            }
        }
        return true;
    }

    /// The vertex whose cycle this one would close, as far as the mapping goes. Short cycles keep a generator sparse.
    std::uint32_t start_of_cycle(std::uint32_t vertex) {
        while (right_->members(right_->cell_of(vertex)).size() == 1) {
            vertex = left_.members(right_->cell_of(vertex)).front();
            ++ticks_;
        }
        return vertex;
    }

    /// Finds an image for a vertex that differs and is not alone.
    bool match(std::uint32_t vertex) {
        const std::uint32_t cell = left_.cell_of(vertex);
        const std::uint32_t closing = start_of_cycle(vertex);
        left_.individualise(vertex);
        if (!refine_left(inner_trace_)) {
            return false;
        }
        if (right_->cell_of(closing) == cell && follows_on_right(closing, inner_trace_)) {
            return true;
        }
        std::vector<std::uint32_t> images(right_->members(cell).begin(), right_->members(cell).end());
        // Those that must move anyway go first.
        std::stable_partition(images.begin(), images.end(),
                              [&](std::uint32_t image) { return left_.cell_of(image) != cell; });
        ticks_ += images.size();
        return std::any_of(images.begin(), images.end(),
                           [&](std::uint32_t image) { return has_budget() && follows_on_right(image, inner_trace_); });
    }

    bool keeps_edges_of(std::uint32_t vertex) {
        const auto neighbours = graph_.neighbours[vertex];
        marked_.clear();
        for (const std::uint32_t neighbour : graph_.neighbours[image_of(vertex)]) {
            marked_.insert(neighbour);
        }
        ticks_ += 2 + 2 * neighbours.size();
        return std::all_of(neighbours.begin(), neighbours.end(),
                           [&](std::uint32_t neighbour) { return marked_.contains(image_of(neighbour)); });
    }

    /// The traces are only hashes, so this trusts nothing that they have suggested.
    void keep_if_automorphism(std::size_t first_move) {
        std::vector<std::uint32_t> moved;
        marked_.clear();
        for (const Partition* side : {&left_, &*right_}) {
            for (const auto [vertex, from] : side->moves().subspan(first_move)) {
                if (differs(vertex) && marked_.insert(vertex)) {
                    moved.push_back(vertex);
                }
            }
        }
        const auto has_one_image = [&](std::uint32_t vertex) {
            const std::uint32_t image = image_of(vertex);
            return is_alone(vertex) && right_->cell_of(image) == left_.cell_of(vertex) &&
                   graph_.colours[image] == graph_.colours[vertex];
        };
        if (!std::all_of(moved.begin(), moved.end(), has_one_image) ||
            !std::all_of(moved.begin(), moved.end(), [&](std::uint32_t vertex) { return keeps_edges_of(vertex); })) {
            return;
        }
        std::erase_if(moved, [&](std::uint32_t vertex) { return vertex >= listed_; });
        std::sort(moved.begin(), moved.end());
        Automorphism& generator = generators_.emplace_back();
        for (const std::uint32_t vertex : moved) {
            generator.emplace_back(vertex, image_of(vertex));
            join_orbits(vertex, image_of(vertex));
        }
    }

    void join_orbits(std::size_t a, std::size_t b) {
        if ((a = orbits_.find_set(a)) != (b = orbits_.find_set(b))) {
            orbits_.link(a, b);
            orbit_sizes_[orbits_.find_set(a)] = orbit_sizes_[a] + orbit_sizes_[b];
        }
    }

    const ColouredGraph& graph_;
    std::uint32_t listed_;
    Meter meter_;
    Partition left_;
    std::optional<Partition> right_;
    std::vector<Level> path_;
    /// The splits that individualising a vertex of the path causes, and those of a later vertex of one mapping.
    std::vector<std::uint64_t> trace_;
    std::vector<std::uint64_t> inner_trace_;
    boost::disjoint_sets_with_storage<> orbits_;
    std::vector<std::size_t> orbit_sizes_;
    /// The orbits that the level's vertex has been tried against.
    Stamps tried_;
    Stamps marked_;
    std::vector<Automorphism> generators_;
    std::uint64_t ticks_ = 0;
    std::uint64_t first_path_ticks_ = 0;
};

} // namespace

std::vector<Automorphism> automorphisms_of(const ColouredGraph& graph, std::uint32_t listed, Budget& budget) {
    AutomorphismSearch search(graph, listed, budget);
    std::vector<Automorphism> generators = search.run();
    budget.ticks -= std::min(budget.ticks, search.ticks());
    return generators;
}

} // namespace ratchet
