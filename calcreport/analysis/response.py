"""All that some load sets do to a frame, whichever method found it."""

from dataclasses import dataclass
from functools import cached_property

import numpy as np

from calcreport.stages.arrays import Floats
from calcreport.stages.curves import Peaks
from calcreport.stages.spans import Spans
from calcreport.stages.statics import Forces
from calcreport.stiffness import Solution


@dataclass(frozen=True, eq=False)
class State:
    """The forces at the ends, and `displacements` as (joint, x or y or rz, set), NaN where only hinges meet."""

    forces: Forces
    displacements: Floats

    @classmethod
    def of(cls, solution: Solution) -> "State":
        moments, shears, axials = map(np.concatenate, (solution.end_moments, solution.shears, solution.axials))
        return cls(Forces(moments, shears, axials, solution.reactions), solution.displacements)

    def as_solution(self) -> Solution:
        forces = self.forces
        moments, shears, axials = (a.reshape(-1, 2, a.shape[1]) for a in (forces.moments, forces.shears, forces.axials))
        return Solution(moments, shears, axials, forces.reactions, self.displacements)

    def mixed(self, weights: Floats) -> "State":
        """New sets as weighted sums of these. `weights` is (old set, new set)."""
        return State(self.forces.mixed(weights), self.displacements @ weights)


@dataclass(frozen=True, eq=False)
class Response(State):
    spans: Spans

    def mixed(self, weights: Floats) -> "Response":
        state = super().mixed(weights)
        return Response(state.forces, state.displacements, self.spans.mixed(weights))

    @cached_property
    def moment_peaks(self) -> tuple[Peaks, Peaks]:
        """The greatest and the least bending moment of each member."""
        return self.spans.moment.extremes()

    @cached_property
    def deflections(self) -> Peaks:
        """Each member's largest distance from its displaced chord, unsigned."""
        high, low = self.spans.deflection.extremes()
        up = high.value > -low.value
        value = np.abs(np.where(up, high.value, low.value))
        return Peaks(value, np.where(up, high.at, low.at), np.where(up, high.piece, low.piece))
