"""The solver, in Python's idiom."""

from __future__ import annotations

import copy
import os
import warnings
from collections.abc import Callable, Iterable, Mapping
from numbers import Integral
from pathlib import Path
from typing import Any, NoReturn, TypeVar

from . import _native
from ._expressions import Constraint, Expression, Literal, flatten, literal_from, number_of, refuse_numpy_truth, stated
from ._numbers import integer, is_array, is_numpy_truth
from ._pysat import read_formula
from ._result import Result

Literals = Iterable[Literal | int]
_Converted = TypeVar("_Converted")


def _numbers(literals: Literals, origins: set[object]) -> list[int]:
    if type(literals) not in (list, tuple):
        _refuse_all_but_a_collection(literals)
    return [number_of(literal, origins) for literal in literals]


def _refuse_all_but_a_collection(literals: Any) -> None:
    refuse_numpy_truth(literals)
    if isinstance(literals, Literal) or (isinstance(literals, Integral) and not isinstance(literals, bool)):
        raise TypeError(f"expected a list of literals: for {literals} alone, write [{literals}]")
    if isinstance(literals, Expression):
        raise TypeError("an expression is not a constraint or a list of literals: compare it, as in `e >= 1`")
    if isinstance(literals, Mapping):
        raise TypeError("a mapping's values would be ignored: write [x, ~y] for {x: True, y: False}")
    if hasattr(literals, "clausify"):
        raise TypeError("a PySAT formula is not a list of literals: give it to load()")
    is_collection = hasattr(literals, "__iter__") or hasattr(literals, "__getitem__")
    if not is_collection or isinstance(literals, str | bytes | bytearray):
        raise TypeError(f"expected a list of literals, not {type(literals).__name__}")


def _clause(constraint: Literal | Literals, origins: set[object]) -> list[int]:
    return _numbers([constraint] if isinstance(constraint, Literal) else constraint, origins)


def _is_false(answer: object) -> bool:
    """None and 0, which a function may return in passing, are not."""
    return answer is False or (is_numpy_truth(answer) and not is_array(answer) and not answer)


def _count(value: int, role: str) -> int:
    count = integer(value, role)
    if not 0 <= count < 2**64:
        raise ValueError(f"{role} must be from 0 to 2**64 - 1")
    return count


def _slices(work_limit: int | None) -> int | None:
    return None if work_limit is None else _count(work_limit, "the work limit")


class Solver:
    """A problem that can be changed and solved again and again.

    Without `incremental`, each call starts from nothing, and frees its memory when it ends.
    `threads` search side by side; 0 is one for each core.
    """

    def __init__(self, *, seed: int = 0, incremental: bool = True, threads: int = 1) -> None:
        threads = min(_count(threads, "the number of threads"), 2**32 - 1)
        self._solver = _native.Solver(_count(seed, "the seed"), incremental, threads)
        self._names: dict[str, int] | None = None
        self._has_objective = False
        # The mark on this solver's new variables, made when it is needed, and all the marks that it knows.
        self._origin: object = None
        self._origins: frozenset[object] = frozenset([None])

    def __copy__(self) -> Solver:
        """An independent solver of the same problem, which knows the variables so far. Its search starts afresh."""
        twin = object.__new__(type(self))
        self._origin = None
        twin.__dict__.update(self.__dict__, _solver=_native.Solver(self._solver))
        return twin

    def __deepcopy__(self, memo: dict[int, Any]) -> Solver:
        memo[id(self)] = twin = self.__copy__()
        for name in self.__dict__.keys() - {"_solver", "_origin", "_origins"}:
            setattr(twin, name, copy.deepcopy(getattr(self, name), memo))
        return twin

    def __reduce__(self) -> NoReturn:
        raise TypeError("a solver cannot be pickled: build one in each process, and send its results")

    def _variable(self, number: int) -> Literal:
        if self._origin is None:
            self._origin = object()
            self._origins |= {self._origin}
        return literal_from(self._origin, number)

    def _checked(self, convert: Callable[[Any, set[object]], _Converted], value: object) -> _Converted:
        """Converts a public method's argument, and warns that method's caller of another solver's variables."""
        origins: set[object] = set()
        converted = convert(value, origins)
        if not origins <= self._origins:
            warnings.warn(
                "a variable of another solver stands for this solver's variable of the same number; "
                "if that is meant, write Literal(int(x))",
                stacklevel=3,
            )
        return converted

    def load(self, source: str | os.PathLike[str] | Any, format: str | None = None) -> None:
        """Read a file into a solver that is still empty, or add one of PySAT's formulas to any."""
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

    def _add_formula(self, source: Any) -> None:
        formula = read_formula(source)
        if formula.is_weighted and not formula.soft and not self._has_objective:
            # It has a cost all the same.
            self.minimize(0)
        for clause in formula.hard:
            self._solver.add_clause(clause)
        for limit in formula.limits:
            self.add(limit)
        for clause, weight in formula.soft:
            self._solver.add_soft_clause(clause, weight)

    @property
    def names(self) -> dict[str, Literal]:
        """The variables of a loaded OPB or WBO file."""
        return {name: self._variable(number) for name, number in (self._names or {}).items()}

    def add_variable(self) -> Literal:
        return self._variable(self._solver.add_variable())

    def add_variables(self, count: int) -> list[Literal]:
        return [self.add_variable() for _ in range(count)]

    def add(self, constraint: Constraint | Literal | Literals | bool) -> None:
        """Require a comparison, a literal, or a clause given as its literals."""
        if isinstance(constraint, Constraint | bool):
            self._solver.add(*self._checked(stated, constraint))
        else:
            self._solver.add_clause(self._checked(_clause, constraint))

    def add_soft(self, constraint: Constraint | Literal | Literals | bool, weight: int = 1) -> int:
        """Charge the weight where the constraint is violated. Returns its number, counting from 0."""
        weight = integer(weight, "a weight")
        if isinstance(constraint, Constraint | bool):
            return self._solver.add_soft(*self._checked(stated, constraint), weight)
        return self._solver.add_soft_clause(self._checked(_clause, constraint), weight)

    def set_weight(self, soft: int, weight: int) -> None:
        self._solver.set_weight(_count(soft, "a soft constraint's number"), integer(weight, "a weight"))

    def minimize(self, objective: Expression | int) -> None:
        """Replace the objective. The soft constraints stay, and their weights are added to it."""
        self._solver.minimize(*self._checked(flatten, objective))
        self._has_objective = True

    def maximize(self, objective: Expression | int) -> None:
        """Replace the objective. The soft constraints stay, and their weights are taken off it."""
        self._solver.maximize(*self._checked(flatten, objective))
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

        assumed = self._checked(_numbers, assumptions)
        slices = _slices(work_limit)
        return self._result(self._solver.solve(assumed, time_limit, slices, relay(on_solution), relay(lazy)))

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
            lambda found: not _is_false(visit(self._result(found))),
            None if projection is None else self._checked(_numbers, projection),
            optimal,
            self._checked(_numbers, assumptions),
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
    """Solve a file, or one of PySAT's formulas. The time limit starts once it is read."""
    solver = Solver(seed=seed, incremental=False, threads=threads)
    solver.load(source, format)
    return solver.solve(time_limit=time_limit, on_solution=on_solution)
