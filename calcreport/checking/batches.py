"""The figures of one frame and one case as arrays, in kN and m."""

from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property
from typing import NamedTuple

import numpy as np

from calcreport.checking.calculation import Calculation
from calcreport.checking.claims import Claim
from calcreport.checking.conventions import Convention
from calcreport.checking.places import Place
from calcreport.stages.arrays import Floats, Groups, Ints

_ROUND_OFF = 1e-9  # of the largest force or moment


class Figure(NamedTuple):
    """A claim that is matched. `number` counts the table's claims, `position` the frame's ends, members or joints."""

    number: int
    claim: Claim
    place: Place
    position: int


@dataclass(frozen=True, eq=False)
class Batch:
    """`exact` has the one answer that these figures are for. Every array runs over the `figures`."""

    frame: str
    case: str | None
    figures: Sequence[Figure]
    exact: Calculation

    @cached_property
    def rows(self) -> dict[str, Ints]:
        """The figures of each quantity."""
        names = np.array([figure.claim.quantity for figure in self.figures])
        return {name: np.flatnonzero(names == name) for name in dict.fromkeys(names.tolist())}

    @cached_property
    def index(self) -> Ints:
        return np.array([figure.position for figure in self.figures], dtype=np.intp)

    @cached_property
    def factor(self) -> Floats:
        return np.array([figure.claim.unit.factor for figure in self.figures])

    @cached_property
    def claimed(self) -> Floats:
        return np.array([claim.value * claim.unit.factor for _, claim, _, _ in self.figures])

    @cached_property
    def step(self) -> Floats:
        return np.array([claim.step * claim.unit.factor for _, claim, _, _ in self.figures])

    @cached_property
    def round_off(self) -> float:
        """Smaller than this, an exact value is zero."""
        exact = self.exact
        sizes = (np.abs(array) @ np.abs(exact.weights) for array in exact.forces.arrays)
        return _ROUND_OFF * max(1e-3, *(float(size.max()) for size in sizes))

    def given(self, convention: Convention) -> Floats:
        return np.abs(self.claimed) if convention.positive == "magnitude" else self.claimed

    def read(self, calculation: Calculation, convention: Convention) -> tuple[Floats, Ints]:
        """What that calculation makes of each figure, and by which reading: both (figure, answer)."""
        shape = (len(self.figures), calculation.weights.shape[1])
        values, chosen = np.zeros(shape), np.zeros(shape, dtype=np.intp)
        skeleton, given = self.exact.skeleton, self.given(convention)
        for quantity, rows in self.rows.items():
            places = self.index[rows]
            readings = calculation.readings(quantity, convention.sagging(skeleton))[:, places]
            readings = readings * convention.signs(skeleton, quantity, places)[:, None]
            if convention.positive == "magnitude":
                readings = np.abs(readings)
            if len(readings) > 1:
                chosen[rows] = _nearest(readings, given[rows], self._together(quantity, places))
            values[rows] = np.take_along_axis(readings, chosen[rows][None], axis=0)[0]
        return values, chosen

    def _together(self, quantity: str, places: Ints) -> Ints:
        """Labels the figures that must follow one reading: a joint's factors, and a member's fixed-end moments."""
        if quantity == "span_moment":
            return np.arange(len(places))
        labels = self.exact.networks[0].node[places] if quantity == "distribution_factor" else places // 2
        # A table that gives an end twice lists it before the modification and after.
        repeated = np.isin(labels, labels[np.bincount(places)[places] > 1])
        return np.where(repeated, labels.max() + 1 + np.arange(len(places)), labels)


def _nearest(readings: Floats, given: Floats, labels: Ints) -> Ints:
    """For each group, the reading that most figures are close to. One wild figure must not choose for the rest."""
    off = np.abs(readings - given[:, None]) / (np.abs(readings).max(axis=0) + 1e-9)
    cost = np.minimum(off, 0.03) + 1e-6 * np.minimum(off, 1e3)
    best: Ints = Groups(labels, labels.max() + 1).sum(np.moveaxis(cost, 0, 1)).argmin(axis=1)[labels]
    return best
