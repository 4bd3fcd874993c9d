#pragma once

#include "core/util/lists.hpp"

#include <cstdint>
#include <span>
#include <vector>

namespace ratchet {

/// An undirected graph whose vertices have colours.
struct ColouredGraph {
    /// Numbered densely from 0.
    std::vector<std::uint32_t> colours;
    /// Each edge is listed from both ends.
    Lists<std::uint32_t> neighbours;
};

/// An ordered partition of a graph's vertices, under colour refinement. A cell is named by its first position.
class Partition {
public:
    /// One cell for each colour, not yet refined. The graph must outlive this.
    explicit Partition(const ColouredGraph& graph);

    [[nodiscard]] std::uint32_t cell_of(std::uint32_t vertex) const { return cells_[vertex]; }
    [[nodiscard]] std::span<const std::uint32_t> members(std::uint32_t cell) const {
        return {order_.data() + cell, sizes_[cell]};
    }

    /// Gives a vertex, which is not alone in its cell, a cell of its own.
    void individualise(std::uint32_t vertex);

    [[nodiscard]] bool is_refined() const { return next_splitter_ == splitters_.size(); }
    /// Splits the cells by their neighbours in one cell. Returns a hash of the splits.
    std::uint64_t refine_once();

    /// A vertex has left this cell for a new one.
    struct Move {
        std::uint32_t vertex = 0;
        std::uint32_t from = 0;
    };
    /// Oldest first.
    [[nodiscard]] std::span<const Move> moves() const { return moves_; }
    /// Goes back to when there were this many moves, and the partition was refined.
    void undo(std::size_t kept_moves);
    /// Makes the present state the one that undo(0) returns to.
    void forget_moves() { moves_.clear(); }

    [[nodiscard]] std::uint64_t ticks() const { return ticks_; }

private:
    void place(std::uint32_t vertex, std::uint32_t position);
    void enqueue(std::uint32_t cell);
    void count_neighbours(std::uint32_t splitter);
    std::uint64_t split(std::uint32_t cell);
    void split_off(std::uint32_t cell, std::uint32_t first);

    const ColouredGraph* graph_;
    std::vector<std::uint32_t> order_;
    // By vertex.
    std::vector<std::uint32_t> positions_;
    std::vector<std::uint32_t> cells_;
    /// Its neighbours in the splitter; 0 between two refinements.
    std::vector<std::uint32_t> counts_;
    // By cell.
    std::vector<std::uint32_t> sizes_;
    /// How many of its vertices have such a neighbour. They are its last ones.
    std::vector<std::uint32_t> touched_;
    std::vector<bool> is_splitter_;

    std::vector<std::uint32_t> splitters_;
    std::size_t next_splitter_ = 0;
    std::vector<std::uint32_t> touched_cells_;
    std::vector<std::uint32_t> scratch_;
    std::vector<Move> moves_;
    std::uint64_t ticks_ = 0;
};

} // namespace ratchet
