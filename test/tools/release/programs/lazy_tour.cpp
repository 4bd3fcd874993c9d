#include <ratchet/solver.hpp>

#include <cstdlib>
#include <iostream>
#include <set>

int main() {
    const int n = 8, east[n] = {0, 1, 0, 1, 9, 8, 9, 8}, north[n] = {0, 0, 1, 1, 0, 0, 1, 1};
    const auto road = [](int from, int to) { return 1 + from * n + to; };
    ratchet::Solver solver;
    ratchet::Sum length;
    for (int a = 0; a < n; ++a) {
        std::vector<ratchet::Literal> out, in;
        for (int b = 0; b < n; ++b) {
            if (a != b) {
                out.push_back(road(a, b));
                in.push_back(road(b, a));
                length.push_back({std::abs(east[a] - east[b]) + std::abs(north[a] - north[b]), road(a, b)});
            }
        }
        solver.add_cardinality(out, ratchet::Comparison::equal, 1);
        solver.add_cardinality(in, ratchet::Comparison::equal, 1);
    }
    solver.minimize(length);

    ratchet::Query query;
    query.lazy = [&](const ratchet::Result& tour) {
        std::set<int> seen;
        for (int at = 0; seen.insert(at).second;) {
            int next = 0;
            while (!tour.value(road(at, next))) {
                ++next;
            }
            at = next;
        }
        std::vector<ratchet::Literal> exits;
        for (const int from : seen) {
            for (int to = 0; to < n; ++to) {
                if (seen.count(to) == 0) {
                    exits.push_back(road(from, to));
                }
            }
        }
        if (!exits.empty()) {
            solver.add_clause(exits);
        }
    };
    std::cout << solver.solve(query).cost->to_string() << '\n';
}
