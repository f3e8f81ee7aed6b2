"""A calculation redone with a mistake in it."""

from collections.abc import Sequence
from typing import NamedTuple

from calcreport.checking.calculation import Calculation
from calcreport.checking.quantities import Cause


class Mistake(NamedTuple):
    """`how` completes "With ..., the figures agree". Without a `cause` it is only a likeness, and accuses nobody."""

    cause: Cause | None
    how: str


class Trial(NamedTuple):
    """One mistake for each answer of the calculation."""

    mistakes: Sequence[Mistake]
    calculation: Calculation
