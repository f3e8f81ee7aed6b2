"""Whole spans and storey-high columns, however many members make them up."""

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
    """A span ends on a support or a column, at a joint that cannot move up or down, or where beams branch."""
    skeleton = structure.skeleton
    columns, beams = skeleton.columns, ~skeleton.columns
    standing = columns.copy()
    for overhang in skeleton.overhangs:
        standing[overhang.member] &= skeleton.joint_of[overhang.tip] == skeleton.tops[overhang.member]
    still = np.abs(structure.modes.shapes[:, 1]).max(axis=1, initial=0.0) < 1e-9
    bearing = (skeleton.springs[:, 1] > 0) | (still & ~skeleton.tips) | (_count(skeleton, beams) > 2)
    bearing[skeleton.tops[standing]] = True
    found = []
    for reach in _chains(skeleton, beams, ~bearing & (_count(skeleton, beams) == 2)):
        # Only a joint that nothing else holds up is the tip of an overhang.
        first, last = (reach.first, reach.last) if bearing[reach.first] else (reach.last, reach.first)
        found.append(Reach(reach.members, first, last, bool(bearing[first] and not bearing[last])))
    return [reach for reach in found if reach.first != reach.last]


def storey_columns(skeleton: Skeleton) -> list[Reach]:
    """From floor to floor, the lower joint first. A parapet is no storey, but a column that stands alone is."""
    counted, rooted = skeleton.core.copy(), skeleton.held.any(axis=1) | skeleton.springs.any(axis=1)
    for overhang in reversed(skeleton.overhangs):
        root, tip = skeleton.joint_of[overhang.root], skeleton.joint_of[overhang.tip]
        counted[overhang.member] = rooted[tip] = rooted[root] and skeleton.columns[overhang.member]
    columns = counted & skeleton.columns
    propped = skeleton.held[:, 0] | (skeleton.springs[:, 0] > 0)
    through = (_count(skeleton, columns) == 2) & (_count(skeleton, counted) == 2) & ~propped
    # Two steep members that meet at an apex, or at a foot, are two columns and not one.
    through &= np.bincount(skeleton.tops[columns], minlength=len(through)) == 1
    y = skeleton.points[:, 1]
    reaches = _chains(skeleton, columns, through)
    return [r if y[r.first] < y[r.last] else Reach(r.members, r.last, r.first) for r in reaches]


def _count(skeleton: Skeleton, members: Bools) -> Floats:
    return skeleton.at_joints.sum(np.repeat(members, 2) * 1.0)


def _chains(skeleton: Skeleton, members: Bools, through: Bools) -> list[Reach]:
    """These members, strung together at the joints marked `through`."""
    joint_of = skeleton.joint_of.tolist()
    ends = np.flatnonzero(np.repeat(members, 2)).tolist()
    meeting: dict[int, list[int]] = {}
    for end in ends:
        meeting.setdefault(joint_of[end], []).append(end)
    taken, chains = set(), []
    for start in ends:
        if start in taken or through[joint_of[start]]:
            continue
        chain, far = [start // 2], start ^ 1
        while through[joint_of[far]]:
            onward = next(end for end in meeting[joint_of[far]] if end != far)
            chain.append(onward // 2)
            far = onward ^ 1
        taken.add(far)
        chains.append(Reach(tuple(chain), joint_of[start], joint_of[far]))
    return chains
