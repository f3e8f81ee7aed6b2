"""Whole spans and storey-high columns, however many members make them up."""

from collections.abc import Iterator
from dataclasses import dataclass

import numpy as np

from calcreport.stages.arrays import Bools, Floats
from calcreport.stages.skeleton import Skeleton
from calcreport.stages.structure import Structure


@dataclass(frozen=True)
class Reach:
    """Members that run on from joint `first` to joint `last`. An overhang's `first` is its root."""

    members: tuple[int, ...]
    first: int
    last: int
    overhang: bool = False


def spans(structure: Structure) -> list[Reach]:
    """From bearing to bearing, and then the longer spans that run on past a brace or a post."""
    skeleton = structure.skeleton
    beams, standing = ~skeleton.columns, skeleton.columns.copy()
    for overhang in skeleton.overhangs:
        standing[overhang.member] = skeleton.stands_up(overhang)
    still = (np.abs(structure.modes.shapes[:, 1]).max(axis=1, initial=0.0) < 1e-7) & ~skeleton.tips
    bearing = (skeleton.springs[:, 1] > 0) | still | (_meeting(skeleton, beams) > 2)
    bearing[skeleton.tops[standing]] = True
    found = [_from_root(reach, bearing) for reach in _chains(skeleton, beams, ~bearing)]

    known = {(frozenset(reach.members), reach.overhang) for reach in found}
    moving = ~still | skeleton.frame.analysis.elastic
    whole = _whole_spans(skeleton, moving)
    found += [reach for reach in whole if (frozenset(reach.members), reach.overhang) not in known]
    return [reach for reach in found if (skeleton.points[reach.first] != skeleton.points[reach.last]).any()]


def _whole_spans(skeleton: Skeleton, moving: Bools) -> Iterator[Reach]:
    """A chord of a truss, or a beam with knee braces: from ground to ground, or out to a free end."""
    grounded, x = _grounded(skeleton), skeleton.points[:, 0]
    free = skeleton.tips | (x < x[grounded].min()) | (x > x[grounded].max())
    moving = moving & ~grounded
    for chain in _chains(skeleton, ~skeleton.columns, ~grounded):
        reach, joints = _from_root(chain, grounded), skeleton.member_joints[list(chain.members)]
        if grounded[reach.first] and (grounded[reach.last] or free[reach.last]) and moving[joints].any():
            yield reach


def _from_root(reach: Reach, bearing: Bools) -> Reach:
    """Only a joint that nothing else holds up is the tip of an overhang."""
    first, last = (reach.first, reach.last) if bearing[reach.first] else (reach.last, reach.first)
    return Reach(reach.members, first, last, bool(bearing[first] and not bearing[last]))


def _grounded(skeleton: Skeleton) -> Bools:
    """The joints on a support, or on columns that go down to one."""
    grounded: Bools = skeleton.resists[:, 1]
    tops = skeleton.tops[skeleton.columns]
    feet = skeleton.member_joints.sum(axis=1)[skeleton.columns] - tops
    for column in np.argsort(skeleton.points[feet, 1]):
        grounded[tops[column]] |= grounded[feet[column]]
    return grounded


def storey_columns(skeleton: Skeleton) -> list[Reach]:
    """From floor to floor, the lower joint first. A parapet is no storey, but a column that stands alone is."""
    counted, rooted = skeleton.core.copy(), skeleton.resists.sum(axis=1) > 0
    for overhang in reversed(skeleton.overhangs):
        root, tip = skeleton.joint_of[overhang.root], skeleton.joint_of[overhang.tip]
        counted[overhang.member] = rooted[tip] = rooted[root] and skeleton.columns[overhang.member]
    columns = counted & skeleton.columns
    propped = skeleton.resists[:, 0]
    through = (_meeting(skeleton, columns) == 2) & (_meeting(skeleton, counted) == 2) & ~propped
    # Two steep members that meet at an apex, or at a foot, are two columns and not one.
    through &= np.bincount(skeleton.tops[columns], minlength=len(through)) == 1
    y = skeleton.points[:, 1]
    reaches = _chains(skeleton, columns, through)
    return [r if y[r.first] < y[r.last] else Reach(r.members, r.last, r.first) for r in reaches]


def _meeting(skeleton: Skeleton, members: Bools) -> Floats:
    """How many of these members meet at each joint."""
    return skeleton.at_joints.sum(np.repeat(members, 2).astype(float))


def _chains(skeleton: Skeleton, members: Bools, through: Bools) -> list[Reach]:
    """These members, strung together at the joints marked `through`."""
    joint_of = skeleton.joint_of.tolist()
    ends = np.flatnonzero(np.repeat(members, 2)).tolist()
    meeting: dict[int, list[int]] = {}
    for end in ends:
        if through[joint_of[end]]:
            meeting.setdefault(joint_of[end], []).append(end)
    onward = {a: b for there in meeting.values() for a, b in _pairs(skeleton, there)}
    taken, chains = set(), []
    for start in ends:
        if start in taken or start in onward:
            continue
        chain, far = [start // 2], start ^ 1
        while far in onward:
            chain.append(onward[far] // 2)
            far = onward[far] ^ 1
        taken.add(far)
        chains.append(Reach(tuple(chain), joint_of[start], joint_of[far]))
    return chains


def _pairs(skeleton: Skeleton, ends: list[int]) -> Iterator[tuple[int, int]]:
    """Which end at one joint runs on into which: each the most nearly in line with the other, and not doubling back."""
    leaving = np.array([skeleton.along[end // 2] * (-1 if end % 2 else 1) for end in ends])
    cosines = leaving @ leaving.T
    straightest = cosines.argmin(axis=1).tolist()
    for n, other in enumerate(straightest):
        doubles_back = cosines[n, other] > 0 and leaving[n, 0] * leaving[other, 0] > 0
        if other != n and straightest[other] == n and not doubles_back:
            yield ends[n], ends[other]
