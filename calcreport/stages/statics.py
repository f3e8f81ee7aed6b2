"""From the end moments on: shears, axial forces and reactions."""

from dataclasses import dataclass

import numpy as np

from calcreport.errors import Fault, InputError
from calcreport.stages.arrays import Floats, largest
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


def statics(structure: Structure, locked: Locked, moments: Floats, translations: Floats) -> Forces:
    """Any force that the moments leave on a sway restraint stays there, and is in no reaction."""
    skeleton, loading = structure.skeleton, locked.loading
    shear = (moments[::2] + moments[1::2]) / skeleton.length[:, None]
    tension = np.zeros_like(shear)
    for overhang in skeleton.overhangs:
        outward = skeleton.along[overhang.member] * (overhang.tip - overhang.root)
        tension[overhang.member] = outward @ locked.hanging[skeleton.joint_of[overhang.tip]]
    springs = -skeleton.springs[:, :2, None] * translations
    on_joints = loading.forces + springs + skeleton.opposed(skeleton.across, -shear)
    tension += structure.truss.tensions(on_joints + skeleton.opposed(skeleton.along, tension))
    loads = np.hypot(loading.forces[:, 0], loading.forces[:, 1]).sum(axis=0)
    _require_moderate(skeleton, tension, np.max([loads, largest(shear), largest(springs)], axis=0), largest(moments))
    tension += locked.locked_in

    reactions = np.zeros_like(loading.applied)
    reactions[:, :2] = springs - (on_joints + skeleton.opposed(skeleton.along, tension)) * skeleton.held[:, :2, None]
    turning = skeleton.held[:, 2:] | (skeleton.springs[:, 2:] > 0)
    reactions[:, 2] = (skeleton.at_joints.sum(moments) - loading.couples) * turning
    shears = np.repeat(shear, 2, axis=0) + loading.simple_shear
    return Forces(moments, shears, np.repeat(tension, 2, axis=0) + loading.simple_axial, reactions)


def _require_moderate(skeleton: Skeleton, tension: Floats, loads: Floats, moments: Floats) -> None:
    """Members that are nearly in line act as an arch only because they are assumed not to shorten."""
    excessive = np.abs(tension) > _MOST_THRUST * np.maximum(loads, 1e-9 * moments / skeleton.length.max())
    if not excessive.any():
        return
    ends = np.repeat(excessive.any(axis=1), 2)
    # The culprit is the joint at which the great forces have the most to hold up across them.
    thrust = np.abs(tension).max(axis=1, keepdims=True) * excessive.any(axis=1, keepdims=True)
    meeting = skeleton.at_joints.sum(ends * 1.0) * ~skeleton.held[:, :2].all(axis=1)
    joint = int(np.argmax(meeting))
    member = skeleton.members[int(thrust.argmax())]
    cause = (
        f"The members at joint {skeleton.joints[joint]} are so nearly in line that, unable to shorten, they would hold "
        f"it up as a flat arch: the axial force in {member} is over {_MOST_THRUST} times the sum of the loads."
    )
    mend = 'Put the joint on the line or, if the kink is real, use method = "stiffness" with axial = "elastic".'
    raise InputError(Fault(cause, mend, skeleton.frame.source, f"joints.{skeleton.joints[joint]}"))
