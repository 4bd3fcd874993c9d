// Colour refinement of an ordered partition (McKay 1981): cells are split until the vertices of each cell have equally
// many neighbours in every cell. What happens to the positions does not depend on how the vertices are numbered, so two
// partitions that an automorphism maps to each other are split alike. Splitting and undoing take time in proportion to
// the edges that are looked at. Refinement goes one splitter at a time, so the caller can stop it, or compare two
// partitions as they go.

#include "pb/symmetry/partition.hpp"

#include "core/util/random.hpp"

#include <algorithm>
#include <cassert>
#include <numeric>
#include <utility>

namespace ratchet {

Partition::Partition(const ColouredGraph& graph)
    : graph_(&graph), order_(graph.colours.size()), positions_(order_.size()), cells_(order_.size()),
      counts_(order_.size()), sizes_(order_.size()), touched_(order_.size()), is_splitter_(order_.size()),
      ticks_(order_.size()) {
    std::vector<std::uint32_t> starts(1);
    for (const std::uint32_t colour : graph.colours) {
        starts.resize(std::max<std::size_t>(starts.size(), colour + 2));
        ++starts[colour + 1];
    }
    std::partial_sum(starts.begin(), starts.end(), starts.begin());
    for (std::uint32_t vertex = 0; vertex < order_.size(); ++vertex) {
        const std::uint32_t cell = cells_[vertex] = starts[graph.colours[vertex]];
        order_[positions_[vertex] = cell + sizes_[cell]++] = vertex;
        enqueue(cell);
    }
}

void Partition::place(std::uint32_t vertex, std::uint32_t position) {
    const std::uint32_t other = order_[position];
    order_[positions_[other] = positions_[vertex]] = other;
    order_[positions_[vertex] = position] = vertex;
}

void Partition::enqueue(std::uint32_t cell) {
    if (!is_splitter_[cell]) {
        is_splitter_[cell] = true;
        splitters_.push_back(cell);
    }
}

/// Makes a new cell of the vertices from position `first` to the end of their cell.
void Partition::split_off(std::uint32_t cell, std::uint32_t first) {
    sizes_[first] = cell + sizes_[cell] - first;
    sizes_[cell] = first - cell;
    for (const std::uint32_t vertex : members(first)) {
        cells_[vertex] = first;
        moves_.push_back({vertex, cell});
    }
}

void Partition::individualise(std::uint32_t vertex) {
    const std::uint32_t cell = cells_[vertex];
    assert(is_refined() && sizes_[cell] > 1);
    const std::uint32_t last = cell + sizes_[cell] - 1;
    splitters_.clear();
    next_splitter_ = 0;
    place(vertex, last);
    split_off(cell, last);
    enqueue(last);
}

void Partition::count_neighbours(std::uint32_t splitter) {
    // A copy, since the splitter's own vertices may be moved.
    scratch_.assign(members(splitter).begin(), members(splitter).end());
    for (const std::uint32_t member : scratch_) {
        ticks_ += 1 + graph_->neighbours[member].size();
        for (const std::uint32_t vertex : graph_->neighbours[member]) {
            const std::uint32_t cell = cells_[vertex];
            if (sizes_[cell] == 1 || counts_[vertex]++ > 0) {
                continue;
            }
            if (touched_[cell]++ == 0) {
                touched_cells_.push_back(cell);
            }
            place(vertex, cell + sizes_[cell] - touched_[cell]);
        }
    }
}

std::uint64_t Partition::split(std::uint32_t cell) {
    const std::uint32_t end = cell + sizes_[cell];
    const std::uint32_t first_touched = end - std::exchange(touched_[cell], 0);
    const std::span touched(order_.data() + first_touched, end - first_touched);
    const auto fewer = [&](std::uint32_t a, std::uint32_t b) { return counts_[a] < counts_[b]; };
    if (!std::is_sorted(touched.begin(), touched.end(), fewer)) {
        std::sort(touched.begin(), touched.end(), fewer);
        ticks_ += 2 * touched.size();
    }
    ticks_ += 2 + touched.size();

    std::uint64_t hash = cell;
    scratch_.assign(1, cell);
    for (std::uint32_t position = end; position-- > first_touched;) {
        const std::uint32_t vertex = order_[position];
        positions_[vertex] = position;
        if (position > cell && counts_[order_[position - 1]] != counts_[vertex]) {
            split_off(cell, position);
            scratch_.push_back(position);
            hash = Random(hash + (std::uint64_t{position} << 32U) + counts_[vertex]).next();
        }
        counts_[vertex] = 0;
    }

    // If the whole cell has been a splitter, its largest part would split nothing more (Hopcroft 1971).
    const auto smaller = [&](std::uint32_t a, std::uint32_t b) { return sizes_[a] < sizes_[b]; };
    const std::uint32_t skipped =
        is_splitter_[cell] ? cell : *std::max_element(scratch_.begin(), scratch_.end(), smaller);
    for (const std::uint32_t part : scratch_) {
        if (part != skipped) {
            enqueue(part);
        }
    }
    return hash;
}

std::uint64_t Partition::refine_once() {
    const std::uint32_t splitter = splitters_[next_splitter_++];
    is_splitter_[splitter] = false;
    count_neighbours(splitter);
    std::sort(touched_cells_.begin(), touched_cells_.end());
    std::uint64_t hash = splitter;
    for (const std::uint32_t cell : touched_cells_) {
        hash = Random(hash + split(cell)).next();
    }
    touched_cells_.clear();
    return hash;
}

void Partition::undo(std::size_t kept_moves) {
    for (; !is_refined(); ++next_splitter_) {
        is_splitter_[splitters_[next_splitter_]] = false;
    }
    ticks_ += (moves_.size() - kept_moves) / 2;
    for (; moves_.size() > kept_moves; moves_.pop_back()) {
        const auto [vertex, from] = moves_.back();
        cells_[vertex] = from;
        ++sizes_[from];
    }
}

} // namespace ratchet
