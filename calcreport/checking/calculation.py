"""One working of a frame, right or mistaken, and every quantity that can be read from it."""

from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property

import numpy as np

from calcreport.analysis import FrameResults
from calcreport.analysis.response import State
from calcreport.checking.quantities import REACTIONS
from calcreport.errors import InputError
from calcreport.methods import cantilever
from calcreport.methods.task import Task
from calcreport.model import Analysis, Frame, Load
from calcreport.stages.arrays import Floats
from calcreport.stages.curves import Peaks
from calcreport.stages.half_frame import half_of
from calcreport.stages.loading import Loading, loading_of
from calcreport.stages.locked import Locked, lock
from calcreport.stages.misfit import Misfit
from calcreport.stages.network import Network, plain_network, with_simple_ends
from calcreport.stages.skeleton import Skeleton
from calcreport.stages.spans import spans_of
from calcreport.stages.statics import Forces, statics
from calcreport.stages.structure import Structure
from calcreport.stages.symmetry import mirror_of
from calcreport.stiffness import Problem


@dataclass(frozen=True, eq=False)
class Calculation:
    """`forces` run over the `load_sets`, and `weights`, as (load set, answer), mix those into the answers."""

    structure: Structure
    load_sets: tuple[Sequence[Load], ...]
    forces: Forces
    weights: Floats

    @classmethod
    def exact(cls, results: FrameResults) -> "Calculation":
        """Its answers are the frame's cases, then its combinations."""
        cases = len(results.sets.cases)
        forces = results.reported.forces.pick(slice(cases))
        return cls(results.task.structure, results.sets.loads[:cases], forces, results.sets.reported[:cases])

    @classmethod
    def solved(
        cls, structure: Structure, load_sets: Sequence[Sequence[Load]], weights: Floats, *, elastic: bool
    ) -> "Calculation":
        solution = Problem(structure.skeleton.frame, load_sets).solve(elastic=elastic)
        return cls(structure, tuple(load_sets), State.of(solution).forces, weights)

    def only(self, answer: int) -> "Calculation":
        used = np.flatnonzero(self.weights[:, answer]) if self.weights[:, answer].any() else np.arange(1)
        forces = self.forces.pick(used)
        return Calculation(
            self.structure, tuple(self.load_sets[n] for n in used), forces, self.weights[used][:, [answer]]
        )

    def with_moments(self, moments: Floats, sway: Floats) -> "Calculation":
        """From a single answer, one for each column of other end `moments`. All else follows from them by statics.

        `sway` is how much further the joints have moved, which matters to springs.
        """
        count = moments.shape[1]
        unloaded = lock(self.structure, loading_of(self.skeleton, [()] * count))
        extra = moments - self.forces.moments @ self.weights
        try:
            change = statics(self.structure, unloaded, extra, sway)
        except InputError:
            # Between members that are nearly in line, moments out of balance give no sensible forces.
            change = Forces(extra, 0 * extra, 0 * extra, np.zeros_like(unloaded.loading.applied))
        pairs = zip(self.forces.arrays, change.arrays, strict=True)
        weights = np.vstack([np.repeat(self.weights, count, axis=1), np.eye(count)])
        forces = Forces(*(np.concatenate(pair, axis=-1) for pair in pairs))
        return Calculation(self.structure, (*self.load_sets, *[()] * count), forces, weights)

    @property
    def skeleton(self) -> Skeleton:
        return self.structure.skeleton

    @property
    def frame(self) -> Frame:
        return self.skeleton.frame

    @property
    def elastic(self) -> bool:
        return self.frame.analysis.elastic

    @cached_property
    def loading(self) -> Loading:
        return loading_of(self.skeleton, self.load_sets)

    @cached_property
    def locked(self) -> Locked:
        return lock(self.structure, self.loading)

    @cached_property
    def networks(self) -> tuple[Network, Network]:
        """Without the hinged-end modification, and with it."""
        plain = plain_network(self.skeleton, Analysis(joint_order=self.frame.analysis.joint_order))
        return plain, with_simple_ends(plain)

    @cached_property
    def peaks(self) -> tuple[Peaks, Peaks]:
        return spans_of(self.skeleton, self.loading, self.forces).moment.mixed(self.weights).extremes()

    def readings(self, quantity: str, sagging: Floats) -> Floats:
        """(reading, place, answer), anticlockwise. A quantity has several readings where practice allows several.

        The places are ends, members or joints. `sagging` says of each member which way a span moment is positive.
        """
        if quantity == "span_moment":
            return self.span_peaks(sagging)[0]
        if quantity == "distribution_factor":
            return np.repeat(self._factors[:, :, None], self.weights.shape[1], axis=2)
        if quantity == "fixed_end_moment":
            return self._fixed_end
        if quantity in REACTIONS:
            return (self.forces.reactions[:, REACTIONS.index(quantity)] @ self.weights)[None]
        at_ends = {"end_moment": self.forces.moments, "shear": self.forces.shears, "axial": self.forces.axials}
        return (at_ends[quantity] @ self.weights)[None]

    def span_peaks(self, sagging: Floats) -> tuple[Floats, Floats]:
        """Values and positions: the greatest sagging moment, and a hogging peak between the ends if there is one."""
        high, low = self.peaks
        values, at = np.array([high.value, low.value]) * sagging[:, None], np.array([high.at, low.at])
        values, at = (np.where(sagging[:, None] > 0, pair, pair[::-1]) for pair in (values, at))
        between = np.abs(at[1] / self.skeleton.length[:, None] - 0.5) < 0.5 - 1e-9
        return np.where(between, values, values[0]), np.where(between, at, at[0])

    @cached_property
    def _fixed_end(self) -> Floats:
        network, fixed = self.networks[1], self.locked.moments @ self.weights
        couples = network.take_couples(self.loading.couples @ self.weights)
        released, over = network.release(network.take(fixed), couples)
        return np.array([fixed, fixed + network.give(released + over)])

    @cached_property
    def _factors(self) -> Floats:
        """An end alone at its joint takes 1. A hinged end takes 1 of its own moment, or 0 of its joint's."""
        networks, analysis = list(self.networks), self.frame.analysis
        if (analysis.symmetry and analysis.method != "stiffness") or analysis.method == "cantilever":
            networks += self._halves()
        factors = np.array([(network.factors + network.simple)[network.image] for network in networks])
        factors[1] *= ~self.skeleton.hinged
        return factors

    def _halves(self) -> list[Network]:
        """A frame that is set to be worked on one half has the factors of that half too."""
        try:
            mirror = mirror_of(self.structure)
        except Misfit:
            return []
        halves = [half_of(self.networks[0], self.skeleton, mirror, parity) for parity in (1, -1)]
        if self.frame.analysis.method == "cantilever":
            task = Task(self.structure, self.locked, self.frame.analysis, ("",))
            halves.append(cantilever.run(task).antisymmetric.runs[0].distribution.network)
        return [*halves, *map(with_simple_ends, halves[:2])]
