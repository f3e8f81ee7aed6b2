"""A frame as arrays, with its overhangs told apart from the members that take part in the distribution."""

from collections.abc import Mapping
from dataclasses import dataclass
from functools import cached_property
from typing import NamedTuple

import numpy as np

from calcreport.model import Frame, Support
from calcreport.stages.arrays import Bools, Floats, Groups, Ints

# A member within 30° of the vertical is a column.
_STEEP = np.cos(np.radians(30)) - 1e-9


class Overhang(NamedTuple):
    """A member that statics alone can solve. `root` and `tip` number its two ends."""

    member: int
    root: int
    tip: int


@dataclass(frozen=True, eq=False)
class Skeleton:
    """`joint_of` and `hinged` run over member ends. `held` and `springs` are (joint, x or y or rz).

    `K` is EI/L. `overhangs` lists the outermost first, and `core` marks all other members.
    """

    frame: Frame
    joints: tuple[str, ...]
    members: tuple[str, ...]
    joint_index: Mapping[str, int]
    member_index: Mapping[str, int]
    points: Floats
    joint_of: Ints
    hinged: Bools
    length: Floats
    along: Floats
    across: Floats
    K: Floats
    held: Bools
    springs: Floats
    overhangs: tuple[Overhang, ...]
    core: Bools
    at_joints: Groups

    @cached_property
    def columns(self) -> Bools:
        steep: Bools = np.abs(self.along[:, 1]) >= _STEEP
        return steep

    @cached_property
    def sagging(self) -> Floats:
        """1 where a member's right-hand side is its underside, or on a column the face towards the middle; else −1."""
        x = self.points[:, 0]
        inward = (x.min() + x.max()) - (x[self.joint_of[::2]] + x[self.joint_of[1::2]])
        towards = np.where(inward >= -1e-9 * np.ptp(x), self.along[:, 1], -self.along[:, 1])
        return np.where(np.where(self.columns, towards, self.along[:, 0]) > 0, 1.0, -1.0)

    @cached_property
    def tops(self) -> Ints:
        """The higher joint of each member."""
        return np.where(self.along[:, 1] > 0, self.joint_of[1::2], self.joint_of[::2])

    @cached_property
    def rigid_ends(self) -> Bools:
        """The ends that resist the turning of their joint."""
        return np.repeat(self.core, 2) & ~self.hinged

    @cached_property
    def tips(self) -> Bools:
        """The joints that an overhang carries."""
        tips = np.zeros(len(self.joints), dtype=bool)
        tips[[self.joint_of[overhang.tip] for overhang in self.overhangs]] = True
        return tips

    @property
    def resists(self) -> Bools:
        """(joint, x or y or rz): where a support holds, rigidly or by a spring."""
        return self.held | (self.springs > 0)

    @property
    def member_joints(self) -> Ints:
        """(member, start or end)."""
        return self.joint_of.reshape(-1, 2)

    def end(self, number: int) -> tuple[str, str]:
        """The names of an end's member and joint."""
        return self.members[number // 2], self.joints[self.joint_of[number]]

    def chord_rotations(self, translations: Floats) -> Floats:
        """ψ of each member, from translations that are (joint, x or y, set)."""
        relative = translations[self.joint_of[1::2]] - translations[self.joint_of[::2]]
        psi: Floats = np.einsum("mds,md->ms", relative, self.across / self.length[:, None])
        return psi

    def spring_forces(self, translations: Floats) -> Floats:
        """What the translational springs put on the joints: (joint, x or y, set)."""
        return -self.springs[:, :2, None] * translations

    def stands_up(self, overhang: Overhang) -> bool:
        """Whether it is a column that rises from its root, and does not hang from it."""
        return bool(self.columns[overhang.member] and self.tops[overhang.member] == self.joint_of[overhang.tip])

    def opposed(self, direction: Floats, size: Floats) -> Floats:
        """Joint forces from each member: `size` along `direction` at its start, and the opposite at its end."""
        force = direction[:, :, None] * size[:, None, :]
        return self.at_joints.sum(np.stack([force, -force], axis=1).reshape(2 * len(force), 2, size.shape[1]))


def skeleton_of(frame: Frame) -> Skeleton:
    joint_index = {name: n for n, name in enumerate(frame.joints)}
    members = frame.members.values()
    points = np.array([(joint.x, joint.y) for joint in frame.joints.values()], dtype=float)
    joint_of = np.array([joint_index[joint.name] for m in members for joint in (m.start, m.end)], dtype=np.intp)
    length = np.array([member.length for member in members])
    along = (points[joint_of[1::2]] - points[joint_of[::2]]) / length[:, None]
    free = Support()
    supports = [frame.supports.get(name, free) for name in frame.joints]
    overhangs = _overhangs(joint_of.tolist(), [support != free for support in supports])
    core = np.ones(len(length), dtype=bool)
    core[[overhang.member for overhang in overhangs]] = False
    return Skeleton(
        frame=frame,
        joints=tuple(frame.joints),
        members=tuple(frame.members),
        joint_index=joint_index,
        member_index={name: n for n, name in enumerate(frame.members)},
        points=points,
        joint_of=joint_of,
        hinged=np.array([member.hinges for member in members], dtype=bool).ravel(),
        length=length,
        along=along,
        across=np.stack([-along[:, 1], along[:, 0]], axis=1),
        K=np.array([member.section.EI for member in members]) / length,
        held=np.array([(s.x, s.y, s.rz) for s in supports], dtype=bool),
        springs=np.array([(s.kx, s.ky, s.krz) for s in supports], dtype=float),
        overhangs=overhangs,
        core=core,
        at_joints=Groups(joint_of, len(points)),
    )


def _overhangs(joint_of: list[int], supported: list[bool]) -> tuple[Overhang, ...]:
    """Takes away members that end in the air, until none is left."""
    meeting: list[set[int]] = [set() for _ in supported]
    for end, joint in enumerate(joint_of):
        meeting[joint].add(end)
    found = []
    waiting = list(range(len(supported)))
    while waiting:
        joint = waiting.pop()
        if len(meeting[joint]) == 1 and not supported[joint]:
            tip = meeting[joint].pop()
            root = tip ^ 1
            meeting[joint_of[root]].remove(root)
            waiting.append(joint_of[root])
            found.append(Overhang(tip // 2, root, tip))
    return tuple(found)
