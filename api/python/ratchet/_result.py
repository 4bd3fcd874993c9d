"""What a call has found."""

from __future__ import annotations

from fractions import Fraction
from functools import cached_property

from . import _native
from ._expressions import Expression, Literal, flatten, number_of


class Result:
    """A copy: nothing that the solver does later changes it. What is unknown or does not apply is None."""

    def __init__(self, found: _native.Result, variable_count: int, names: dict[str, int] | None) -> None:
        self._found = found
        self._variable_count = variable_count
        self._names = names
        self.status: str = found.status.name
        self.cost: int | Fraction | None = found.cost
        self.lower_bound: int | Fraction | None = found.lower_bound
        self.upper_bound: int | Fraction | None = found.upper_bound
        self.violated: list[int] = found.violated
        self.core: list[Literal] = [Literal(number) for number in found.core]
        self.statistics: dict[str, int] = found.statistics

    @cached_property
    def model(self) -> dict[str, bool] | list[int] | None:
        """Values by name if an OPB or WBO file was loaded, and otherwise each variable's true literal."""
        if not self._found.has_solution():
            return None
        true = set(self._found.model)
        if self._names is not None:
            return {name: number in true for name, number in self._names.items()}
        return [number if number in true else -number for number in range(1, self._variable_count + 1)]

    def __getitem__(self, literal: Literal | int | str) -> bool:
        """Whether a literal, or the file's variable of this name, is true."""
        return self._found.value((self._names or {})[literal] if isinstance(literal, str) else number_of(literal))

    def value(self, expression: Expression | int) -> int:
        terms, constant = flatten(expression)
        return constant + sum(coefficient for coefficient, number in terms if self._found.value(number))

    def __repr__(self) -> str:
        return f"Result(status={self.status!r}, cost={self.cost}, lower_bound={self.lower_bound})"
