"""Time 200 small changes to an instance: one solver that is kept, against a new one for each.

Usage: incremental_benchmark.py FILE.wcnf, with the Python module installed. Only solving is timed.
"""

import importlib
import random
import sys
import time
from typing import Any

CHANGES = 200


def timed(solver: Any, assumptions: list[int]) -> tuple[Any, float]:
    start = time.perf_counter()
    return solver.solve(assumptions), time.perf_counter() - start


def main() -> int:
    ratchet = importlib.import_module("ratchet")
    generator = random.Random(0)
    kept = ratchet.Solver()
    kept.load(sys.argv[1])
    result, kept_seconds = timed(kept, [])
    last = result
    fresh_seconds = 0.0
    changes: list[tuple[str, tuple[Any, ...]]] = []
    weights: dict[int, int] = {}
    for step in range(CHANGES):
        # Each change bites: it is aimed at the last solution.
        against = [-literal for literal in generator.sample(last.model, 3)]
        assumptions = against[:1] if step % 4 == 0 else []
        if step % 4 == 1:
            changes.append(("add", (against,)))
        elif step % 4 == 2:
            changes.append(("add_soft", (against[:2], generator.randint(1, 5))))
        elif step % 4 == 3:
            soft = generator.choice(last.violated)
            weights[soft] = weights.get(soft, 1) + generator.randint(1, 5)
            changes.append(("set_weight", (soft, weights[soft])))
        if not assumptions:
            getattr(kept, changes[-1][0])(*changes[-1][1])
        fresh = ratchet.Solver(incremental=False)
        fresh.load(sys.argv[1])
        for method, arguments in changes:
            getattr(fresh, method)(*arguments)
        (result, seconds), (expected, its_seconds) = timed(kept, assumptions), timed(fresh, assumptions)
        if (result.status, result.cost) != (expected.status, expected.cost):
            print(f"change {step}: {result} against {expected}", file=sys.stderr)
            return 1
        last = result if result.model else last
        kept_seconds += seconds
        fresh_seconds += its_seconds
    print(f"kept {kept_seconds:.2f} s, afresh {fresh_seconds:.2f} s: {fresh_seconds / kept_seconds:.1f} times faster")
    return 0


if __name__ == "__main__":
    sys.exit(main())
