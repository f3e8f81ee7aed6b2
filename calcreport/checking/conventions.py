"""The sign conventions that a table of figures may follow."""

from typing import NamedTuple

import numpy as np

from calcreport.checking.quantities import Positive
from calcreport.stages.arrays import Bools, Floats, Ints
from calcreport.stages.skeleton import Skeleton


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
