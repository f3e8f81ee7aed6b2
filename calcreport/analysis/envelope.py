"""The range of each force over some combinations and all their patterns."""

from dataclasses import dataclass
from functools import cached_property
from typing import Literal

import numpy as np

from calcreport.analysis.load_sets import LoadSets, Mix
from calcreport.analysis.patterns import Range, range_of
from calcreport.analysis.response import Response
from calcreport.stages.curves import Curves


@dataclass(frozen=True, eq=False)
class Envelope:
    """`response` is that of every load set. Each range is found when it is first asked for."""

    sets: LoadSets
    response: Response
    mixes: tuple[Mix, ...]

    def of(self, curves: Curves) -> Range:
        return range_of(curves, self.sets, self.mixes)

    @cached_property
    def moment(self) -> Range:
        return self.of(self.response.spans.moment)

    @cached_property
    def shear(self) -> Range:
        return self.of(self.response.spans.shear)

    @cached_property
    def axial(self) -> Range:
        return self.of(self.response.spans.axial)

    @cached_property
    def end_moments(self) -> Range:
        """By member end, anticlockwise."""
        return self.of(Curves.constant(self.response.forces.moments))

    @cached_property
    def reactions(self) -> Range:
        """Number 3j is joint j's x, and its y and rz follow."""
        return self.of(Curves.constant(np.concatenate(self.response.forces.reactions)))

    @cached_property
    def translations(self) -> Range:
        """Number 2j is joint j's x, and its y follows."""
        return self.of(Curves.constant(np.concatenate(self.response.displacements[:, :2])))

    @property
    def uplift(self) -> tuple[int, ...]:
        """The joints whose support must hold the frame down under some combination."""
        least = self.reactions.low.value[1::3]
        return tuple(np.flatnonzero(least < -1e-9 * self.reactions.size.max()).tolist())


def envelope_of(sets: LoadSets, response: Response, kind: Literal["strength", "service"]) -> Envelope | None:
    """None where the frame has no combination of that kind."""
    mixes = sets.mixes(kind)
    return Envelope(sets, response, mixes) if mixes else None
