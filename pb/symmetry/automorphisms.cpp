#include "pb/symmetry/automorphisms.hpp"

#include <chrono>
#include <mutex>
#include <numeric>

// nauty's headers use C's spelling.
#define _Thread_local thread_local // NOLINT
#include <nausparse.h>

namespace ratchet {

namespace {

struct Collector {
    std::uint32_t listed = 0;
    Budget budget;
    std::uint64_t spent = 0;
    std::vector<Automorphism> found;
};

// nauty's callbacks take no context and it is stopped through one flag, so calls take turns.
std::timed_mutex turn;
constexpr std::chrono::milliseconds stop_poll{5};
Collector* collector = nullptr;

void on_automorphism(int /*count*/, int* images, int* /*orbits*/, int /*orbit_count*/, int /*fixed*/,
                     int /*vertices*/) {
    Automorphism& moves = collector->found.emplace_back();
    for (std::uint32_t vertex = 0; vertex < collector->listed; ++vertex) {
        if (const auto image = static_cast<std::uint32_t>(images[vertex]); image != vertex) {
            moves.emplace_back(vertex, image);
        }
    }
}

void on_node(graph* /*graph*/, int* /*lab*/, int* /*ptn*/, int /*level*/, int /*cells*/, int /*target*/, int /*code*/,
             int /*words*/, int vertices) {
    collector->spent += 100 + static_cast<std::uint64_t>(vertices);
    if (collector->spent > collector->budget.ticks || collector->budget.stopped()) {
        nauty_kill_request = 1;
    }
}

} // namespace

std::vector<Automorphism> automorphisms_of(const ColouredGraph& graph, std::uint32_t listed, Budget budget) {
    const std::size_t vertices = graph.colours.size();
    if (vertices == 0) {
        return {};
    }
    std::vector<std::size_t> starts(vertices + 1);
    for (const auto& [from, to] : graph.edges) {
        ++starts[from + 1];
        ++starts[to + 1];
    }
    std::partial_sum(starts.begin(), starts.end(), starts.begin());
    std::vector<int> degrees(vertices);
    std::vector<int> neighbours(starts.back());
    for (const auto& [from, to] : graph.edges) {
        neighbours[starts[from] + static_cast<std::size_t>(degrees[from]++)] = static_cast<int>(to);
        neighbours[starts[to] + static_cast<std::size_t>(degrees[to]++)] = static_cast<int>(from);
    }
    sparsegraph sparse{};
    sparse.nv = static_cast<int>(vertices);
    sparse.nde = sparse.elen = neighbours.size();
    sparse.vlen = sparse.dlen = vertices;
    sparse.v = starts.data();
    sparse.d = degrees.data();
    sparse.e = neighbours.data();

    // The vertices by colour, with a zero at the last of each.
    std::vector<int> order(vertices);
    std::iota(order.begin(), order.end(), 0);
    const auto colour = [&](int vertex) { return graph.colours[static_cast<std::size_t>(vertex)]; };
    std::stable_sort(order.begin(), order.end(), [&](int a, int b) { return colour(a) < colour(b); });
    std::vector<int> goes_on(vertices);
    for (std::size_t place = 0; place + 1 < vertices; ++place) {
        goes_on[place] = colour(order[place]) == colour(order[place + 1]) ? 1 : 0;
    }

    DEFAULTOPTIONS_SPARSEGRAPH(options);
    options.defaultptn = FALSE;
    options.tc_level = 0;
    options.userautomproc = on_automorphism;
    options.usernodeproc = on_node;
    statsblk statistics{};
    std::vector<int> orbits(vertices);
    Collector results{.listed = listed, .budget = budget, .found = {}};

    std::unique_lock lock(turn, std::defer_lock);
    // By the system clock, since GCC 12's ThreadSanitizer does not see a lock that is taken by the steady one.
    while (!lock.try_lock_until(std::chrono::system_clock::now() + stop_poll)) {
        if (budget.stopped()) {
            return {};
        }
    }
    collector = &results;
    nauty_kill_request = 0;
    sparsenauty(&sparse, order.data(), goes_on.data(), orbits.data(), &options, &statistics, nullptr);
    nauty_kill_request = 0;
    nauty_freedyn();
    nausparse_freedyn();
    nautil_freedyn();
    return std::move(results.found);
}

} // namespace ratchet
