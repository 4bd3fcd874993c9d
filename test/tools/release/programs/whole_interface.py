"""Uses every name and keyword of the module, and prints only what the manual promises."""

from pathlib import Path
from types import SimpleNamespace

import ratchet
from ratchet import Constraint, Expression, Literal, Result, Solver, solve

s = Solver(seed=7, incremental=True, threads=1)
x = s.add_variable()
y, z = s.add_variables(count=2)
print(x, ~y, int(~z), Literal(number=3) in {z}, 2 * x - y + 1, ratchet.__version__.count("."))
print(isinstance(x, Expression), isinstance(x + y > 0, Constraint))
s.add(constraint=[x, 2])
s.add(x + y + z < 3)
s.add(x + 2 * y + z * 4 != 1)
s.add(True)
s.minimize(objective=10**21 + x + 10 * y - -100 * z)
print(s.add_soft(constraint=~y, weight=5), s.add_soft(x + z == 2, 20), s.add_soft(literal for literal in (x, y)))

costs = []
best = s.solve(assumptions=(), time_limit=1000, work_limit=10**6, on_solution=lambda r: costs.append(r.cost))
print(isinstance(best, Result), best.status, best.cost, best.lower_bound == best.upper_bound == costs[-1])
print(best.model, best.violated, best.core, best[y], best[-1], best.value(expression=3 * y + 1))
print("conflicts" in best.statistics)

s.set_weight(soft=1, weight=200)
print(s.solve(lazy=lambda r: r[z] and s.add(~z)).model)
s.maximize(objective=300 * x - 1)
print(s.solve().cost)
none = s.solve([~y])
print(none.status, none.cost, none.model, none.core)

seen = []
print(s.enumerate(visit=seen.append, assumptions=[y], time_limit=1000, work_limit=10**6), len(seen))
print(s.enumerate(seen.append, projection=[x], optimal=True), len(seen))
print(s.enumerate(lambda _: False), s.enumerate(lambda _: s.interrupt()), s.enumerate(lambda _: 0))

loaded = Solver()
loaded.load(source=Path("instances/knapsack.opb"), format="opb")
print(sorted(loaded.names), loaded.solve()["tent"])
print(solve(source="instances/rota.wbo", format="wbo", seed=1, threads=2, time_limit=1000, on_solution=None).cost)
print(solve(SimpleNamespace(nv=3, hard=[[1, 2]], soft=[[-1], [-2]], wght=[2, 3.0], atms=[[[1, 3], 1]])).model)
print(solve(SimpleNamespace(nv=2, clauses=[[1], [2]], atmosts=[[[1, 2], 1]])).status)

for error, misuse in [
    (TypeError, lambda: s.add("x")),
    (ValueError, lambda: s.add([0])),
    (FileNotFoundError, lambda: solve("instances/absent.opb")),
    (RuntimeError, lambda: solve("instances/knapsack.opb", format="cnf")),
    (RuntimeError, lambda: s.load("instances/knapsack.opb")),
]:
    try:
        misuse()
    except error:
        print(error.__name__)
