"""The frame with every joint locked and every sway restraint in place: where each hand method starts."""

from dataclasses import dataclass, replace

import numpy as np

from calcreport.stages.arrays import Floats
from calcreport.stages.loading import Loading
from calcreport.stages.modes import carried_along
from calcreport.stages.skeleton import Skeleton
from calcreport.stages.structure import Structure
from calcreport.working.expression import Value


def chord_moment(K: Value, psi: Value) -> Value:
    """At both ends of a member whose chord turns by ψ."""
    return -(6 * K * psi)


def rotation_moments(K: Value, theta: Value) -> tuple[Value, Value]:
    """At the end that is turned by θ, and at the other."""
    return 4 * K * theta, 2 * K * theta


@dataclass(frozen=True, eq=False)
class Locked:
    """`from_loads` is (end, set): fixed-end moments, and on overhangs the moments of statics.

    `hanging` is (joint, x or y, set): the loading's joint forces, with all that each overhang hands on to its root.
    `imposed` is the movement that settlement and temperature cause, and `locked_in` the tension that they leave.
    """

    skeleton: Skeleton
    loading: Loading
    from_loads: Floats
    hanging: Floats
    imposed: Floats
    locked_in: Floats

    @property
    def psi(self) -> Floats:
        return self.skeleton.chord_rotations(self.imposed)

    @property
    def from_movement(self) -> Floats:
        """The fixed-end moments of the imposed movement, and of supports that are turned."""
        skeleton = self.skeleton
        K = np.repeat(skeleton.K * skeleton.core, 2)[:, None]
        theta = self.loading.settlements[skeleton.joint_of, 2] * ~skeleton.hinged[:, None]
        near, far = rotation_moments(1.0, 1.0)
        psi, other = np.repeat(self.psi, 2, axis=0), np.arange(len(K)) ^ 1
        moments: Floats = K * (chord_moment(1.0, 1.0) * psi + near * theta + far * theta[other])
        return moments

    @property
    def moments(self) -> Floats:
        return self.from_loads + self.from_movement

    @property
    def forces(self) -> Floats:
        """The joint forces that do work in a sway: the loads, and the springs that the imposed movement strains."""
        return self.loading.forces + self.skeleton.spring_forces(self.imposed)

    def shifted(self, sway: Floats) -> "Locked":
        """The same state with the restraints set in other places."""
        return replace(self, imposed=self.imposed + sway)


def lock(structure: Structure, loading: Loading) -> Locked:
    skeleton = structure.skeleton
    moments, hanging, couples = loading.fixed_end.copy(), loading.forces.copy(), loading.couples.copy()
    for overhang in skeleton.overhangs:
        root, tip = skeleton.joint_of[overhang.root], skeleton.joint_of[overhang.tip]
        x, y = skeleton.points[tip] - skeleton.points[root]
        moments[overhang.tip] = couples[tip]
        moments[overhang.root] = -(couples[tip] + x * hanging[tip, 1] - y * hanging[tip, 0])
        couples[root] -= moments[overhang.root]
        hanging[root] += hanging[tip]
    imposed, locked_in = structure.truss.follow(loading.settlements[:, :2], loading.stretch)
    return Locked(skeleton, loading, moments, hanging, carried_along(skeleton, imposed), locked_in)
