"""Holds a method's results against a second solution and against equilibrium."""

from dataclasses import dataclass

import numpy as np

from calcreport.analysis.load_sets import LoadSets
from calcreport.analysis.response import State
from calcreport.stages.arrays import Floats, largest, ratio
from calcreport.stages.skeleton import Skeleton
from calcreport.stiffness import Balance, Problem

TOLERANCE = 1e-6


@dataclass(frozen=True, eq=False)
class Verification:
    """The arrays and the `reference` run over the cases, then the combinations. `balance` begins with the cases.

    `moments`, `forces` and `movements` are the largest differences from the reference, each as a share of the largest
    value of its kind. An elastic solve has no reference: its `movements` are its lack of compatibility, and the other
    two are zero. The parts of a patterned case count towards that case, and a case towards its combinations.
    """

    reference: State | None
    balance: Balance
    moments: Floats
    forces: Floats
    movements: Floats
    equilibrium: Floats

    @property
    def difference(self) -> Floats:
        difference: Floats = np.max([self.moments, self.forces, self.movements], axis=0)
        return difference

    @property
    def passed(self) -> tuple[bool, ...]:
        return tuple((np.maximum(self.difference, self.equilibrium) <= TOLERANCE).tolist())


def verify(skeleton: Skeleton, sets: LoadSets, problem: Problem, found: State, reference: State | None) -> Verification:
    balance = problem.equilibrium(found.as_solution())
    if reference is None:
        nothing = np.zeros(len(sets.loads))
        shares = (nothing, nothing, problem.compatibility(found.as_solution()))
    else:
        shares = _differences(skeleton, problem, found, reference)
    reported = sets.reported
    # Whatever is wrong in a load set is wrong in all that is made from it.
    made_from = reported[[sets.cases.index(case) for case in sets.case_of]] != 0
    worst = (np.where(made_from, _known(share)[:, None], 0.0).max(axis=0) for share in (*shares, balance.error))
    return Verification(reference and reference.mixed(reported), balance, *worst)


def _known(shares: Floats) -> Floats:
    """A result that is no number at all is as wrong as can be."""
    return np.nan_to_num(shares, nan=1.0, posinf=1.0)


def _differences(skeleton: Skeleton, problem: Problem, found: State, exact: State) -> tuple[Floats, Floats, Floats]:
    reach = skeleton.length.max()

    def turning(state: State) -> Floats:
        return np.vstack([state.forces.moments, state.forces.reactions[:, 2]])

    def pushing(state: State) -> Floats:
        return np.vstack([state.forces.shears, state.forces.axials, *state.forces.reactions[:, :2]])

    def moving(state: State) -> Floats:
        as_angles = state.displacements / np.array([[reach], [reach], [1.0]])
        return np.where(np.isnan(exact.displacements), 0.0, as_angles)

    # A frame that does not move at all is judged by how far its loads would turn its stiffest member.
    least_turn = problem.moment_scale / (12 * skeleton.K.max())
    return (
        _share(turning(found), turning(exact), problem.moment_scale),
        _share(pushing(found), pushing(exact), problem.force_scale),
        _share(moving(found), moving(exact), least_turn),
    )


def _share(found: Floats, exact: Floats, floor: Floats) -> Floats:
    off, scale = largest(found - exact), np.maximum(largest(exact), floor)
    return np.where(scale > 0, ratio(off, scale), off != 0)
