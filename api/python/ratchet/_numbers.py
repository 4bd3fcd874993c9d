"""Numbers and truth values, as Python and NumPy spell them."""

from __future__ import annotations

import operator
from decimal import Decimal
from fractions import Fraction
from numbers import Rational, Real
from typing import Any

ARRAY_ADVICE = "go through it entry by entry, as in `for row, bound in zip(A @ x, b): solver.add(row >= bound)`"


def is_real(value: object) -> bool:
    return isinstance(value, Real | Decimal)


def is_array(value: object) -> bool:
    return getattr(value, "ndim", 0) != 0


def is_numpy_truth(value: object) -> bool:
    """One truth value or an array of them."""
    return getattr(getattr(value, "dtype", None), "kind", None) == "b"


def integer(value: Any, role: str) -> int:
    """A whole number of any type. A float means its shortest decimal, so 1e23 is 10**23."""
    try:
        return operator.index(value)
    except TypeError:
        pass
    if is_array(value):
        raise TypeError(f"{role} cannot be an array: {ARRAY_ADVICE}")
    if hasattr(value, "ndim") and not is_real(value):
        # NumPy's truth values, and its arrays without dimensions.
        value = value.item()
    if not is_real(value):
        raise TypeError(f"{role} must be an integer, not {type(value).__name__}")
    try:
        exact = Fraction(value if isinstance(value, Rational) else Decimal(str(value)))
    except (ArithmeticError, ValueError):
        raise TypeError(f"{role} must be an integer, not {value}") from None
    if exact.denominator != 1:
        raise TypeError(f"{role} must be an integer, not {value}: scale the numbers until they are whole")
    return int(exact)
