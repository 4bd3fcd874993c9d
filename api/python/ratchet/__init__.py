"""Ratchet, an exact pseudo-Boolean and MaxSAT solver."""

from . import _native
from ._expressions import Constraint, Expression, Literal
from ._result import Result
from ._solver import Solver, solve

__all__ = ["Constraint", "Expression", "Literal", "Result", "Solver", "solve"]
__version__: str = _native.version()
