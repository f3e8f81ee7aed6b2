"""How one frame's numbers are shown: units, sign convention and the amount of detail."""

from dataclasses import dataclass

import numpy as np
from numpy.typing import ArrayLike

from calcreport.model import Frame, Project
from calcreport.units import SYSTEMS, Kind, UnitSystem
from calcreport.working.numbers import decimals_for, fixed, significant
from calcreport.working.table import Column
from calcreport.working.text import Text

FULL_UP_TO = 40  # members, when `detail` is "auto"
FACTOR = 4  # decimal places of distribution factors and the like


@dataclass(frozen=True)
class Style:
    """`sign` is −1 where clockwise is positive."""

    units: UnitSystem
    sign: int
    full: bool

    @property
    def positive(self) -> str:
        return "clockwise" if self.sign < 0 else "anticlockwise"

    def shown(self, values: ArrayLike, kind: Kind) -> list[float]:
        """A row of values in the report's unit."""
        shown: list[float] = (np.ravel(values) * self.units.scale(kind)).tolist()
        return shown

    def turning(self, values: ArrayLike, kind: Kind = "moment") -> list[float]:
        """The same for moments and rotations, in the report's convention."""
        return self.shown(np.multiply(values, self.sign), kind)

    def places(self, values: ArrayLike, kind: Kind, digits: int = 4) -> int:
        """The decimal places that suit the largest of the values."""
        return decimals_for(float(np.abs(values).max(initial=0.0)) * self.units.scale(kind), digits)

    def column(self, title: Text, kind: Kind, decimals: int | None, group: Text = "") -> Column:
        return Column(title, self.units.label(kind), decimals, group)

    def words(self, value: float, kind: Kind, decimals: int | None = None) -> str:
        """A value with its unit, for running text."""
        shown = value * self.units.scale(kind)
        number = significant(shown) if decimals is None else fixed(shown, decimals)
        return f"{number}\u00a0{self.units.label(kind)}".strip()

    @staticmethod
    def csv(table: str) -> str:
        """Without the project folder's name, which must not change the sheets."""
        return f"the file ending in {table}.csv"


def style_for(project: Project, frame: Frame) -> Style:
    report = project.report
    full = report.detail == "full" or (report.detail == "auto" and len(frame.members) <= FULL_UP_TO)
    return Style(SYSTEMS[report.units], report.sign, full)
