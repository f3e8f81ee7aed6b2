"""From the end moments on: shears, axial forces and reactions."""

from dataclasses import dataclass

import numpy as np

from calcreport.errors import Fault, InputError
from calcreport.stages.arrays import Floats, Ints, largest
from calcreport.stages.locked import Locked
from calcreport.stages.skeleton import Skeleton
from calcreport.stages.structure import Structure

_MOST_THRUST = 100


@dataclass(frozen=True, eq=False)
class Forces:
    """`moments`, `shears` and `axials` are (end, set), the last two just inside the member.

    `reactions` is (joint, x or y or rz, set): on the structure, springs included.
    """

    moments: Floats
    shears: Floats
    axials: Floats
    reactions: Floats

    @property
    def arrays(self) -> tuple[Floats, Floats, Floats, Floats]:
        return self.moments, self.shears, self.axials, self.reactions

    def mixed(self, weights: Floats) -> "Forces":
        """New sets as weighted sums of these. `weights` is (old set, new set)."""
        return Forces(*(array @ weights for array in self.arrays))

    def pick(self, sets: Ints | slice) -> "Forces":
        return Forces(*(array[..., sets] for array in self.arrays))


def statics(structure: Structure, locked: Locked, moments: Floats, translations: Floats) -> Forces:
    """Any force that the moments leave on a sway restraint stays there, and is in no reaction."""
    skeleton, loading = structure.skeleton, locked.loading
    shear = (moments[::2] + moments[1::2]) / skeleton.length[:, None]
    tension = np.zeros_like(shear)
    for overhang in skeleton.overhangs:
        outward = skeleton.along[overhang.member] * (overhang.tip - overhang.root)
        tension[overhang.member] = outward @ locked.hanging[skeleton.joint_of[overhang.tip]]
    springs = skeleton.spring_forces(translations)
    on_joints = loading.forces + springs + skeleton.opposed(skeleton.across, -shear)
    tension += structure.truss.tensions(on_joints + skeleton.opposed(skeleton.along, tension))
    loads = loading.total_force
    acting = np.max([loads, largest(shear), largest(springs), 1e-9 * largest(moments) / skeleton.length.max()], axis=0)
    # A column of a tall frame gathers the shears of all its beams, and magnifies nothing.
    _require_moderate(skeleton, tension, np.maximum(_MOST_THRUST * acting, loads + np.abs(shear).sum(axis=0)))
    tension += locked.locked_in

    reactions = np.zeros_like(loading.applied)
    reactions[:, :2] = springs - (on_joints + skeleton.opposed(skeleton.along, tension)) * skeleton.held[:, :2, None]
    turning = skeleton.resists[:, 2:]
    reactions[:, 2] = (skeleton.at_joints.sum(moments) - loading.couples) * turning
    shears = np.repeat(shear, 2, axis=0) + loading.simple_shear
    return Forces(moments, shears, np.repeat(tension, 2, axis=0) + loading.simple_axial, reactions)


def _require_moderate(skeleton: Skeleton, tension: Floats, moderate: Floats) -> None:
    """Members that are nearly in line act as an arch only because they are assumed not to shorten."""
    excessive = np.abs(tension) > moderate
    if not excessive.any():
        return
    thrust = (tension * excessive)[:, [excessive.any(axis=0).argmax()]]
    # The culprit is the joint at which the great forces have the most to hold up across them.
    held_up = skeleton.opposed(skeleton.along, thrust)[:, :, 0] * ~skeleton.held[:, :2]
    joint, member = skeleton.joints[np.hypot(*held_up.T).argmax()], skeleton.members[np.abs(thrust).argmax()]
    cause = (
        f"The members at joint {joint} are so nearly in line that, unable to shorten, they would hold "
        f"it up as a flat arch: the axial force in {member} is over {_MOST_THRUST} times the sum of the loads."
    )
    mend = 'Put the joint on the line or, if the kink is real, use method = "stiffness" with axial = "elastic".'
    raise InputError(Fault(cause, mend, skeleton.frame.source, f"joints.{joint}"))
