"""Recognises the single-span portals that Pool's shortcuts are for."""

import math
from dataclasses import dataclass

import numpy as np

from calcreport.stages.misfit import Misfit
from calcreport.stages.skeleton import Skeleton
from calcreport.stages.structure import Structure
from calcreport.stages.symmetry import ALIKE


@dataclass(frozen=True)
class Portal:
    """From the left base A over the knees B and C to the right base D, whatever their own names.

    `ends` numbers AB, BA, BC, CB, CD and DC, and `members` the left leg, the beam and the right leg.
    """

    joints: tuple[int, ...]
    ends: tuple[int, ...]
    members: tuple[int, ...]
    fixed: bool
    upright: bool
    symmetric: bool


def portal_of(structure: Structure) -> Portal:
    """Raises Misfit, with the reason. Overhangs are only loads here, so they may be anywhere."""
    skeleton = structure.skeleton
    ends = portal_ends(skeleton)
    joints = tuple(int(skeleton.joint_of[ends[n]]) for n in (0, 1, 3, 5))
    members = tuple(end // 2 for end in ends[::2])
    left, right = skeleton.held[joints[0]], skeleton.held[joints[3]]
    if not (left[:2].all() and (left == right).all()) or skeleton.springs.any():
        raise Misfit("they need two pinned bases or two fixed bases, without springs")
    if skeleton.hinged[list(ends)].any():
        member, joint = skeleton.end(ends[int(skeleton.hinged[list(ends)].argmax())])
        raise Misfit(f"they need rigid joints, and member {member} is hinged at {joint}")
    (xa, ya), (xb, yb), (xc, yc), (xd, yd) = skeleton.points[list(joints)].tolist()
    sideways = [restraint.axis for restraint in structure.modes.restraints] == [0]
    if not (yb > ya and yc > yd and xc > xb and xd > xa and sideways and structure.modes.psi[members[0], 0] < 0):
        raise Misfit("they need a beam that stands on two legs and sways sideways")
    near = ALIKE * float(skeleton.length.max())
    level, upright = abs(yb - yc) <= near, abs(xa - xb) <= near and abs(xc - xd) <= near
    mirrored = level and abs(ya - yd) <= near and abs(xb - xa - (xd - xc)) <= near
    symmetric = mirrored and math.isclose(skeleton.K[members[0]], skeleton.K[members[2]], rel_tol=ALIKE)
    fixed = bool(left[2])
    if not (fixed or symmetric or (upright and level)):
        legs = " and ".join(skeleton.members[m] for m in members[::2])
        raise Misfit(
            f"on pins they need legs that mirror each other, or vertical legs under a level beam: {legs} are not"
        )
    return Portal(joints, ends, members, fixed, upright, symmetric)


def portal_ends(skeleton: Skeleton) -> tuple[int, ...]:
    """The six ends, from the left base to the right one. Raises Misfit unless three members run that way."""
    core = np.flatnonzero(np.repeat(skeleton.core, 2)).tolist()
    bases = np.flatnonzero(skeleton.resists.any(axis=1)).tolist()
    if len(core) != 6 or len(bases) != 2:
        apart = ", overhangs apart," if skeleton.overhangs else ""
        counts = f"this frame has {len(core) // 2} members{apart} and {len(bases)} supports"
        raise Misfit(f"they need a single-span portal of three members on two supports, and {counts}")
    joint, last = sorted(bases, key=lambda base: skeleton.points[base, 0])
    path: list[int] = []
    while onward := [end for end in core if skeleton.joint_of[end] == joint and end not in path]:
        path += [onward[0], onward[0] ^ 1]
        joint = skeleton.joint_of[path[-1]]
    if len(path) != 6 or joint != last or len({skeleton.joint_of[end] for end in path}) != 4:
        raise Misfit("they need three members that run from one base, over two knees, to the other")
    return tuple(path)
