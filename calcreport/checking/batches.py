"""The figures of one frame and one case as arrays, in kN and m, and their comparison with the exact ones."""

from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property
from typing import NamedTuple

import numpy as np

from calcreport.checking.calculation import Calculation
from calcreport.checking.claims import Claim
from calcreport.checking.places import Place
from calcreport.checking.quantities import QUANTITIES, WORKING, Positive
from calcreport.stages.arrays import Bools, Floats, Groups, Ints
from calcreport.stages.skeleton import Skeleton

ROUNDING_CAP = 0.02  # of the reference
_ROUND_OFF = 1e-9  # of the largest force or moment


class Convention(NamedTuple):
    """A column on the frame's centre line has no face towards the middle: `mirrored` takes its other face."""

    positive: Positive
    mirrored: bool = False

    def sagging(self, skeleton: Skeleton) -> Floats:
        return skeleton.sagging * np.where(central_columns(skeleton), -1, 1) if self.mirrored else skeleton.sagging

    def signs(self, skeleton: Skeleton, quantity: str, places: Ints) -> Floats:
        """What turns the program's values into this convention's. Sagging gives no sense to a reaction."""
        if quantity in ("end_moment", "fixed_end_moment") and self.positive == "sagging":
            return self.sagging(skeleton)[places // 2] * (2.0 * (places % 2) - 1)
        turns = quantity in ("end_moment", "fixed_end_moment", "mz")
        return np.full(len(places), -1.0 if turns and self.positive == "clockwise" else 1.0)


def central_columns(skeleton: Skeleton) -> Bools:
    """Those on the centre line of the frame, taken with its overhangs or without them."""
    x = skeleton.points[:, 0]
    twice = x[skeleton.joint_of[::2]] + x[skeleton.joint_of[1::2]]
    central = np.zeros(len(twice), dtype=bool)
    for extent in (x, x[~skeleton.tips]):
        central |= np.abs(extent.min() + extent.max() - twice) <= 1e-9 * np.ptp(extent)
    return central & skeleton.columns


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


@dataclass(frozen=True, eq=False)
class Comparison:
    """`exact` is in the table's convention, and `reading` says which reading of its quantity each figure follows."""

    batch: Batch
    convention: Convention
    tolerance: float
    exact: Floats
    reading: Ints

    @classmethod
    def of(cls, batch: Batch, convention: Convention, tolerance: float) -> "Comparison":
        values, chosen = (array[:, 0] for array in batch.read(batch.exact, convention))
        exact = np.where(np.abs(values) > batch.round_off, values, 0.0)
        return cls(batch, convention, tolerance, exact, chosen.astype(np.intp))

    @property
    def claimed(self) -> Floats:
        return self.batch.given(self.convention)

    @cached_property
    def either_way(self) -> Floats:
        """`exact` twice: without the hinged-end modification, and with it. A wrong figure may come from either."""
        batch, both = self.batch, np.array([self.exact, self.exact])
        for quantity in batch.rows.keys() & WORKING:
            rows = batch.rows[quantity]
            readings = batch.exact.readings(quantity, batch.exact.skeleton.sagging)
            both[:, rows] = readings[:2, batch.index[rows], 0] * self.signs[rows]
        return both

    @cached_property
    def signs(self) -> Floats:
        """What turns each figure back into the program's convention. A magnitude takes the sign of the exact value."""
        batch, convention, signs = self.batch, self.convention, np.ones(len(self.exact))
        if convention.positive == "magnitude":
            signs[batch.read(batch.exact, convention._replace(positive="anticlockwise"))[0][:, 0] < 0] = -1.0
        for quantity, rows in batch.rows.items():
            signs[rows] *= convention.signs(batch.exact.skeleton, quantity, batch.index[rows])
        return signs

    @cached_property
    def reference(self) -> Floats:
        """The largest value of the quantity on the member and those that meet it, or on any support."""
        batch, skeleton = self.batch, self.batch.exact.skeleton
        reference, sagging = np.zeros(len(self.exact)), self.convention.sagging(skeleton)
        for quantity, rows in batch.rows.items():
            on, places = QUANTITIES[quantity].on, batch.index[rows]
            sizes = np.abs(batch.exact.readings("end_moment" if on == "member" else quantity, sagging)[:, :, 0])
            if on == "support":
                reference[rows] = sizes.max()
            elif on == "member":
                reference[rows] = np.maximum(_nearby(skeleton, sizes)[0, places], np.abs(self.exact[rows]))
            else:
                reference[rows] = _nearby(skeleton, sizes)[self.reading[rows], places // 2]
        return reference

    @cached_property
    def allowed(self) -> Floats:
        rounding = np.minimum(self.batch.step / 2, ROUNDING_CAP * self.reference)
        return self.tolerance * self.reference + rounding + self.batch.round_off

    @cached_property
    def differs(self) -> Bools:
        return ~(np.abs(self.claimed - self.exact) <= self.allowed)


def _nearby(skeleton: Skeleton, at_ends: Floats) -> Floats:
    """From (reading, end) to (reading, member): the largest on any member that shares a joint with it."""
    on_members = at_ends.reshape(len(at_ends), -1, 2).max(axis=2)
    at_joints = np.zeros((len(skeleton.joints), len(at_ends)))
    np.maximum.at(at_joints, skeleton.joint_of, np.repeat(on_members, 2, axis=1).T)
    nearby: Floats = at_joints[skeleton.member_joints].max(axis=1).T
    return nearby
