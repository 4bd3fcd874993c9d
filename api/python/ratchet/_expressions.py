"""Linear expressions over literals, and the constraints that comparing them makes."""

from __future__ import annotations

import operator
from collections import defaultdict
from dataclasses import dataclass

from ._native import Comparison

_LARGEST_VARIABLE = 2**31 - 1


class Expression:
    """A sum of integer multiples of literals, and a constant. It is immutable."""

    # Operands are only linked until the whole is needed, so that sum() takes linear time.
    __slots__ = ("_parts",)
    # NumPy's integers then leave their arithmetic with an expression to this class.
    __array_ufunc__ = None

    def __init__(self, *parts: tuple[int, Expression | int]) -> None:
        self._parts = tuple((factor, operand(part)) for factor, part in parts)

    def __add__(self, other: Expression | int) -> Expression:
        return Expression((1, self), (1, other))

    __radd__ = __add__

    def __sub__(self, other: Expression | int) -> Expression:
        return Expression((1, self), (-1, other))

    def __rsub__(self, other: int) -> Expression:
        return Expression((-1, self), (1, other))

    def __mul__(self, factor: int) -> Expression:
        return Expression((integer(factor, "a coefficient"), self))

    __rmul__ = __mul__

    def __neg__(self) -> Expression:
        return self * -1

    def __ge__(self, other: Expression | int) -> Constraint:
        return Constraint(self - other, Comparison.at_least)

    def __le__(self, other: Expression | int) -> Constraint:
        return Constraint(self - other, Comparison.at_most)

    def __gt__(self, other: Expression | int) -> Constraint:
        return self - 1 >= other

    def __lt__(self, other: Expression | int) -> Constraint:
        return self + 1 <= other

    def __eq__(self, other: Expression | int) -> Constraint:  # type: ignore[override]
        return Constraint(self - other, Comparison.equal, _same_literal(self, other))

    def __ne__(self, other: Expression | int) -> Constraint:  # type: ignore[override]
        same = _same_literal(self, other)
        return Constraint(self - other, Comparison.not_equal, None if same is None else not same)

    def __bool__(self) -> bool:
        raise TypeError("an expression has no truth value: negate a literal with ~, and read it with result.value()")

    def __repr__(self) -> str:
        terms, constant = flatten(self)
        words = [f"{coefficient}*{Literal(number)}" for coefficient, number in terms]
        return " + ".join([*words, str(constant)] if constant or not words else words)


class Literal(Expression):
    """A variable's number, or minus that for its negation. It counts as 1 if true and 0 if false."""

    __slots__ = ("_number",)

    def __init__(self, number: int) -> None:
        super().__init__()
        self._number = number_of(number)

    def __int__(self) -> int:
        return self._number

    def __invert__(self) -> Literal:
        return Literal(-self._number)

    def __hash__(self) -> int:
        return hash((Literal, 2 * self._number))

    def __repr__(self) -> str:
        return f"{'~' * (self._number < 0)}x{abs(self._number)}"


@dataclass(frozen=True, eq=False)
class Constraint:
    """An expression compared with 0."""

    _difference: Expression
    _comparison: Comparison
    # Lets sets and lists tell literals apart.
    _truth: bool | None = None

    def __bool__(self) -> bool:
        if self._truth is None:
            raise TypeError("a constraint has no truth value: add the two halves of `a <= e <= b` one by one")
        return self._truth


def _same_literal(first: Expression, second: Expression | int) -> bool | None:
    return int(first) == int(second) if isinstance(first, Literal) and isinstance(second, Literal) else None


def integer(value: int, role: str) -> int:
    try:
        return operator.index(value)
    except TypeError:
        raise TypeError(f"{role} must be an integer, not {type(value).__name__}") from None


def operand(value: Expression | int) -> Expression | int:
    return value if isinstance(value, Expression) else integer(value, "a constant")


def number_of(literal: Literal | int) -> int:
    if isinstance(literal, Literal):
        return int(literal)
    if isinstance(literal, Expression | bool):
        raise TypeError(f"{literal!r} is not a literal; the negation of x is ~x")
    number = integer(literal, "a literal")
    if not 0 < abs(number) <= _LARGEST_VARIABLE:
        raise ValueError(f"a variable's number is from 1 to {_LARGEST_VARIABLE}")
    return number


def flatten(expression: Expression | int) -> tuple[list[tuple[int, int]], int]:
    """The pairs of a coefficient and a literal's number, and the constant."""
    coefficients: defaultdict[int, int] = defaultdict(int)
    constant = 0
    stack = [(1, operand(expression))]
    while stack:
        factor, part = stack.pop()
        if isinstance(part, Literal):
            coefficients[int(part)] += factor
        elif isinstance(part, Expression):
            stack.extend((factor * inner, piece) for inner, piece in reversed(part._parts))
        else:
            constant += factor * part
    return [(coefficient, number) for number, coefficient in coefficients.items()], constant


def stated(constraint: Constraint | bool) -> tuple[list[tuple[int, int]], Comparison, int]:
    """Terms, comparison and bound. Comparing an empty sum() gives a bool."""
    if isinstance(constraint, bool):
        return [], Comparison.at_least, 0 if constraint else 1
    terms, constant = flatten(constraint._difference)
    return terms, constraint._comparison, -constant
