"""A batch of figures against the exact ones: how far off each is, and how far off it may be."""

from dataclasses import dataclass
from functools import cached_property

import numpy as np

from calcreport.checking.batches import Batch
from calcreport.checking.conventions import Convention
from calcreport.checking.quantities import QUANTITIES, WORKING
from calcreport.stages.arrays import Bools, Floats, Ints
from calcreport.stages.skeleton import Skeleton

ROUNDING_CAP = 0.02  # of the reference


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
