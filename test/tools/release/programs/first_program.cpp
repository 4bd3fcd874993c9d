#include <ratchet/solver.hpp>

#include <iostream>

int main() {
    ratchet::Solver solver;
    const ratchet::Literal x = solver.add_variable(), y = solver.add_variable(), z = solver.add_variable();
    solver.add({{3, x}, {2, -y}, {2, z}}, ratchet::Comparison::at_least, 4);
    solver.add_clause({y, z});
    solver.minimize({{5, x}, {3, z}});
    const ratchet::Soft wish = solver.add_soft_clause({y}, 1);
    std::cout << solver.solve().cost->to_string() << '\n';

    solver.set_weight(wish, 10);
    const ratchet::Result best = solver.solve();
    std::cout << best.cost->to_string() << ' ' << best.value(y) << '\n';

    ratchet::Query query;
    query.assumptions = {-z};
    query.time_limit = 10;
    const ratchet::Result none = solver.solve(query);
    std::cout << (none.status == ratchet::Status::unsatisfiable) << ' ' << none.core.at(0) << '\n';
}
