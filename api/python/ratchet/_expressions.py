"""Linear expressions over literals, and the constraints that comparing them makes."""

from __future__ import annotations

import operator
from dataclasses import dataclass
from typing import Any

from ._native import Comparison
from ._numbers import ARRAY_ADVICE, integer, is_numpy_truth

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
        return _linked((1, self), (1, operand(other)))

    __radd__ = __add__

    def __sub__(self, other: Expression | int) -> Expression:
        return _linked((1, self), (-1, operand(other)))

    def __rsub__(self, other: int) -> Expression:
        return _linked((-1, self), (1, operand(other)))

    def __mul__(self, factor: int) -> Expression:
        if isinstance(factor, Expression):
            raise TypeError(
                "a product of variables is not linear: for two literals x and y, use a new variable z in its place, "
                "and add z <= x, z <= y and z >= x + y - 1"
            )
        return _linked((integer(factor, "a coefficient"), self))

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

    def __reduce__(self) -> tuple[Any, ...]:
        # Flat, since pickle and deepcopy would recurse along the links.
        terms, constant = flatten(self)
        return Expression, (*((coefficient, Literal(number)) for coefficient, number in terms), (constant, 1))

    def __repr__(self) -> str:
        terms, constant = flatten(self)
        words = [f"{coefficient}*{Literal(number)}" for coefficient, number in terms]
        return " + ".join([*words, str(constant)] if constant or not words else words)


class Literal(Expression):
    """A variable's number, or minus that for its negation. It counts as 1 if true and 0 if false."""

    __slots__ = ("_number", "_origin")

    def __init__(self, number: int) -> None:
        self._parts = ()
        self._number = number_of(number)
        self._origin: object = None

    def __int__(self) -> int:
        return self._number

    def __invert__(self) -> Literal:
        return literal_from(self._origin, -self._number)

    def __reduce__(self) -> tuple[Any, ...]:
        return Literal, (self._number,)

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
            raise TypeError(
                "a constraint has no truth value: add the two halves of `a <= e <= b` one by one, "
                f"and in place of comparing a NumPy array, {ARRAY_ADVICE}"
            )
        return self._truth


def _linked(*parts: tuple[int, Expression | int]) -> Expression:
    """Of parts that have been checked already."""
    expression = object.__new__(Expression)
    expression._parts = parts
    return expression


def _same_literal(first: Expression, second: Expression | int) -> bool | None:
    return int(first) == int(second) if isinstance(first, Literal) and isinstance(second, Literal) else None


def literal_from(origin: object, number: int) -> Literal:
    """`origin` marks the solver that made the variable. It is None for a bare number, which suits any solver."""
    literal = Literal(number)
    literal._origin = origin
    return literal


def operand(value: Expression | int) -> Expression | int:
    return value if isinstance(value, Expression) else integer(value, "a constant")


def number_of(literal: Literal | int, origins: set[object] | None = None) -> int:
    if isinstance(literal, Literal):
        if origins is not None:
            origins.add(literal._origin)
        return literal._number
    number = literal if type(literal) is int else _plain_number(literal)
    if not 0 < abs(number) <= _LARGEST_VARIABLE:
        raise ValueError(f"a variable's number is from 1 to {_LARGEST_VARIABLE}")
    return number


def _plain_number(literal: Any) -> int:
    if isinstance(literal, Constraint):
        raise TypeError(
            "a constraint is not a literal, and a list means a clause of literals: "
            "to require each constraint, write `for c in constraints: solver.add(c)`"
        )
    if isinstance(literal, Expression | bool):
        raise TypeError(f"{literal!r} is not a literal; the negation of x is ~x")
    refuse_numpy_truth(literal)
    try:
        return operator.index(literal)
    except TypeError:
        advice = ": add several clauses one by one" if hasattr(literal, "__iter__") else ""
        raise TypeError(f"a literal must be an integer, not {type(literal).__name__}{advice}") from None


def refuse_numpy_truth(value: object) -> None:
    if is_numpy_truth(value):
        raise TypeError(
            "a NumPy comparison gives truth values, not constraints: for one of numbers, pass bool() of it; "
            f"for an array of variables, {ARRAY_ADVICE}"
        )


def flatten(expression: Expression | int, origins: set[object] | None = None) -> tuple[list[tuple[int, int]], int]:
    """The pairs of a coefficient and a literal's number, and the constant. Adds the literals' origins to the set.

    Each part is opened once, however many sums share it: when all of those have passed their factors down.
    """
    whole = _linked((1, operand(expression)))
    coefficients: dict[int, int] = {}
    uses: dict[int, int] = {}
    unopened = list(whole._parts)
    while unopened:
        _, part = unopened.pop()
        if isinstance(part, Literal):
            coefficients[number_of(part, origins)] = 0
        elif isinstance(part, Expression):
            key = id(part)
            uses[key] = count = uses.get(key, 0) + 1
            if count == 1:
                unopened += reversed(part._parts)

    constant = 0
    factors: dict[int, int] = {}
    ready = [(1, whole)]
    while ready:
        factor, total = ready.pop()
        for inner, part in total._parts:
            if isinstance(part, Literal):
                coefficients[part._number] += factor * inner
            elif isinstance(part, Expression):
                key = id(part)
                gathered = factors.pop(key, 0) + factor * inner
                uses[key] -= 1
                if uses[key] == 0:
                    ready.append((gathered, part))
                else:
                    factors[key] = gathered
            else:
                constant += factor * inner * part
    return [(coefficient, number) for number, coefficient in coefficients.items()], constant


def stated(constraint: Constraint | bool, origins: set[object]) -> tuple[list[tuple[int, int]], Comparison, int]:
    """Terms, comparison and bound. Comparing an empty sum() gives a bool."""
    if isinstance(constraint, bool):
        return [], Comparison.at_least, 0 if constraint else 1
    terms, constant = flatten(constraint._difference, origins)
    return terms, constraint._comparison, -constant
