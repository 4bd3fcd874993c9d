"""The solver, in Python's idiom."""

from __future__ import annotations

import os
from collections.abc import Callable, Iterable
from pathlib import Path
from typing import Any

from . import _native
from ._expressions import Constraint, Expression, Literal, flatten, integer, number_of, stated
from ._result import Result

Literals = Iterable[Literal | int]


def _numbers(literals: Literals) -> list[int]:
    return [number_of(literal) for literal in literals]


def _clause(constraint: Literal | Literals) -> list[int]:
    return _numbers([constraint] if isinstance(constraint, Literal) else constraint)


def _count(value: int, role: str) -> int:
    if not 0 <= integer(value, role) < 2**64:
        raise ValueError(f"{role} must be from 0 to 2**64 - 1")
    return int(value)


def _slices(work_limit: int | None) -> int | None:
    return None if work_limit is None else _count(work_limit, "the work limit")


def _whole_weight(weight: Any) -> int:
    """PySAT's weights may be floats or Decimals."""
    if weight != int(weight) or weight < 0:
        raise ValueError(f"the weight {weight} is not a whole number of 0 or more")
    return int(weight)


class Solver:
    """A problem that can be changed and solved again and again.

    Without `incremental`, a call spends nothing on the later ones, which is faster if there will be none.
    `threads` search side by side; 0 is one for each core.
    """

    def __init__(self, *, seed: int = 0, incremental: bool = True, threads: int = 1) -> None:
        threads = min(_count(threads, "the number of threads"), 2**32 - 1)
        self._solver = _native.Solver(_count(seed, "the seed"), incremental, threads)
        self._names: dict[str, int] | None = None
        self._has_objective = False

    def load(self, source: str | os.PathLike[str] | Any, format: str | None = None) -> None:
        """Read a file into a solver that is still empty, or add one of PySAT's WCNF or CNF objects to any."""
        if not isinstance(source, str | bytes | os.PathLike):
            self._add_formula(source)
            return
        path = os.fsencode(source)
        if path != b"-":
            # For Python's own error if it is missing.
            Path(os.fsdecode(path)).stat()
        self._solver.load(path, format or "")
        self._names = self._solver.names() or None
        self._has_objective = True

    def _add_formula(self, formula: Any) -> None:
        is_weighted = all(hasattr(formula, name) for name in ("hard", "soft", "wght"))
        if not is_weighted and not hasattr(formula, "clauses"):
            raise TypeError(f"cannot load a {type(formula).__name__}: give a path, or a PySAT formula")
        # All is checked before any of it is added.
        hard = [_numbers(clause) for clause in (formula.hard if is_weighted else formula.clauses)]
        pairs = zip(formula.soft, formula.wght, strict=True) if is_weighted else ()
        soft = [(_numbers(clause), _whole_weight(weight)) for clause, weight in pairs]
        limits = []
        for literals, most, *weights in getattr(formula, "atms" if is_weighted else "atmosts", ()):
            terms = zip(weights[0] if weights else [1] * len(literals), literals, strict=True)
            limits.append(sum(weight * Literal(number) for weight, number in terms) <= most)
        if getattr(formula, "nv", 0):
            hard.append(_numbers([formula.nv, -formula.nv]))
        if is_weighted and not soft and not self._has_objective:
            # It has a cost all the same.
            self.minimize(0)
        for clause in hard:
            self._solver.add_clause(clause)
        for limit in limits:
            self.add(limit)
        for clause, weight in soft:
            self._solver.add_soft_clause(clause, weight)

    @property
    def names(self) -> dict[str, Literal]:
        """The variables of a loaded OPB or WBO file."""
        return {name: Literal(number) for name, number in (self._names or {}).items()}

    def add_variable(self) -> Literal:
        return Literal(self._solver.add_variable())

    def add_variables(self, count: int) -> list[Literal]:
        return [self.add_variable() for _ in range(count)]

    def add(self, constraint: Constraint | Literal | Literals | bool) -> None:
        """Require a comparison, a literal, or a clause given as its literals."""
        if isinstance(constraint, Constraint | bool):
            self._solver.add(*stated(constraint))
        else:
            self._solver.add_clause(_clause(constraint))

    def add_soft(self, constraint: Constraint | Literal | Literals | bool, weight: int = 1) -> int:
        """Charge the weight where the constraint is violated. Returns its number, counting from 0."""
        weight = integer(weight, "a weight")
        if isinstance(constraint, Constraint | bool):
            return self._solver.add_soft(*stated(constraint), weight)
        return self._solver.add_soft_clause(_clause(constraint), weight)

    def set_weight(self, soft: int, weight: int) -> None:
        self._solver.set_weight(_count(soft, "a soft constraint's number"), integer(weight, "a weight"))

    def minimize(self, objective: Expression | int) -> None:
        """Replace the objective. The soft constraints stay, and their weights are added to it."""
        self._solver.minimize(*flatten(objective))
        self._has_objective = True

    def maximize(self, objective: Expression | int) -> None:
        """Replace the objective. The soft constraints stay, and their weights are taken off it."""
        self._solver.maximize(*flatten(objective))
        self._has_objective = True

    def _result(self, found: _native.Result) -> Result:
        return Result(found, self._solver.variable_count(), self._names)

    def solve(
        self,
        assumptions: Literals = (),
        *,
        time_limit: float | None = None,
        work_limit: int | None = None,
        on_solution: Callable[[Result], object] | None = None,
        lazy: Callable[[Result], object] | None = None,
    ) -> Result:
        """Find a best solution in which the assumptions hold. Other threads run meanwhile.

        `on_solution` sees each better solution. `lazy` sees it first, and may reject it by adding hard
        constraints that it breaks.
        """

        def relay(callback: Callable[[Result], object] | None) -> Callable[[_native.Result], object] | None:
            return None if callback is None else lambda found: callback(self._result(found))

        slices = _slices(work_limit)
        return self._result(
            self._solver.solve(_numbers(assumptions), time_limit, slices, relay(on_solution), relay(lazy))
        )

    def enumerate(
        self,
        visit: Callable[[Result], object],
        assumptions: Literals = (),
        *,
        projection: Literals | None = None,
        optimal: bool = False,
        time_limit: float | None = None,
        work_limit: int | None = None,
    ) -> bool:
        """Show `visit` each solution, until it returns False. Returns whether it has seen them all."""
        return self._solver.enumerate(
            lambda found: visit(self._result(found)) is not False,
            None if projection is None else _numbers(projection),
            optimal,
            _numbers(assumptions),
            time_limit,
            _slices(work_limit),
        )

    def interrupt(self) -> None:
        """End the call that is running, if any, with its best so far. Any thread may call this."""
        self._solver.interrupt()


def solve(
    source: str | os.PathLike[str] | Any,
    *,
    format: str | None = None,
    seed: int = 0,
    threads: int = 1,
    time_limit: float | None = None,
    on_solution: Callable[[Result], object] | None = None,
) -> Result:
    """Solve a file, or one of PySAT's WCNF or CNF objects. The time limit starts once it is read."""
    solver = Solver(seed=seed, incremental=False, threads=threads)
    solver.load(source, format)
    return solver.solve(time_limit=time_limit, on_solution=on_solution)
