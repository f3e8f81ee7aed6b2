"""A calculation redone with a mistake in it."""

from collections.abc import Sequence
from typing import NamedTuple

from calcreport.checking.calculation import Calculation
from calcreport.checking.quantities import Cause


class Mistake(NamedTuple):
    """`how` completes "With ..., the figures agree". Without a `cause` it is only a likeness, and accuses nobody.

    `in_balance` says that its figures still balance the true loads, which leaves them fewer ways to be wrong.
    """

    cause: Cause | None
    how: str
    in_balance: bool = False


class Trial(NamedTuple):
    """One mistake for each answer of the calculation."""

    mistakes: Sequence[Mistake]
    calculation: Calculation
