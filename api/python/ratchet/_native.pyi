from collections.abc import Callable
from enum import Enum
from fractions import Fraction
from typing import overload

_Terms = list[tuple[int, int]]
_Callback = Callable[[Result], object] | None

class Comparison(Enum):
    at_least = 0
    at_most = 1
    equal = 2
    not_equal = 3

class Status(Enum):
    unknown = 0
    satisfiable = 1
    optimal = 2
    unsatisfiable = 3

class Result:
    status: Status
    cost: int | Fraction | None
    lower_bound: int | Fraction | None
    upper_bound: int | Fraction | None
    model: list[int]
    violated: list[int]
    core: list[int]
    statistics: dict[str, int]
    def has_solution(self) -> bool: ...
    def value(self, literal: int, /) -> bool: ...

class Solver:
    @overload
    def __init__(self, seed: int, incremental: bool, threads: int, /) -> None: ...
    @overload
    def __init__(self, original: Solver, /) -> None: ...
    def load(self, path: bytes, format: str, /) -> None: ...
    def names(self) -> dict[str, int]: ...
    def add_variable(self) -> int: ...
    def variable_count(self) -> int: ...
    def add_clause(self, literals: list[int], /) -> None: ...
    def add(self, terms: _Terms, comparison: Comparison, bound: int, /) -> None: ...
    def add_soft_clause(self, literals: list[int], weight: int, /) -> int: ...
    def add_soft(self, terms: _Terms, comparison: Comparison, bound: int, weight: int, /) -> int: ...
    def set_weight(self, soft: int, weight: int, /) -> None: ...
    def minimize(self, terms: _Terms, constant: int, /) -> None: ...
    def maximize(self, terms: _Terms, constant: int, /) -> None: ...
    def solve(
        self,
        assumptions: list[int],
        time_limit: float | None,
        work_limit: int | None,
        on_solution: _Callback,
        lazy: _Callback,
        /,
    ) -> Result: ...
    def enumerate(
        self,
        visit: Callable[[Result], bool],
        projection: list[int] | None,
        optimal: bool,
        assumptions: list[int],
        time_limit: float | None,
        work_limit: int | None,
        /,
    ) -> bool: ...
    def interrupt(self) -> None: ...

def version() -> str: ...
