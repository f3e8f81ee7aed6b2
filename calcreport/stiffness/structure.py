"""A frame's geometry, stiffnesses and supports as arrays."""

from dataclasses import dataclass
from typing import Self

import numpy as np

from calcreport.model import Frame, Support
from calcreport.stiffness.arrays import Flags, Floats, Indices


@dataclass(frozen=True, eq=False)
class Structure:
    """Joint j has the freedoms 3j (x), 3j + 1 (y) and 3j + 2 (rz). `EA` is 1 throughout unless every area is known.

    A member's own axes are "along", from its start to its end, and "across", towards its left-hand side.
    """

    frame: Frame
    points: Floats  # (joint, x or y)
    held: Flags  # (joint, freedom)
    springs: Floats  # (joint, freedom)
    ends: Indices  # (member, start or end): the joint there
    hinged: Flags  # (member, start or end)
    length: Floats
    cos: Floats
    sin: Floats
    EI: Floats
    EA: Floats

    @classmethod
    def of(cls, frame: Frame) -> Self:
        number = {name: index for index, name in enumerate(frame.joints)}
        members = frame.members.values()
        free = Support()
        supports = [frame.supports.get(name, free) for name in frame.joints]
        points = np.array([(joint.x, joint.y) for joint in frame.joints.values()], dtype=float)
        ends = np.array([(number[member.start.name], number[member.end.name]) for member in members], dtype=np.intp)
        run, rise = (points[ends[:, 1]] - points[ends[:, 0]]).T
        length = np.hypot(run, rise)
        return cls(
            frame=frame,
            points=points,
            held=np.array([(support.x, support.y, support.rz) for support in supports], dtype=bool),
            springs=np.array([(support.kx, support.ky, support.krz) for support in supports], dtype=float),
            ends=ends,
            hinged=np.array([member.hinges for member in members], dtype=bool),
            length=length,
            cos=run / length,
            sin=rise / length,
            EI=np.array([member.section.EI for member in members], dtype=float),
            EA=np.array([m.section.EA for m in members], dtype=float) if frame.has_areas else np.ones(len(ends)),
        )

    @property
    def typical_length(self) -> float:
        return float(self.length.mean())

    @property
    def supported(self) -> Flags:
        """(joint, freedom): where there can be a reaction."""
        return self.held | (self.springs > 0)

    @property
    def idle(self) -> Flags:
        """(joint, freedom): the rotations that no member and no support takes part in."""
        idle = ~self.supported
        idle[:, :2] = False
        idle[self.ends[~self.hinged], 2] = False
        return idle

    def sum_at_joints(self, along: Floats, across: Floats, moment: Floats) -> Floats:
        """Actions at members' ends, each (member, end, set), added up as (joint, freedom, set)."""
        cos, sin = self.cos[:, None, None], self.sin[:, None, None]
        joints, sets = len(self.points), along.shape[-1]
        slots = (self.ends[:, :, None] * sets + np.arange(sets)).ravel()
        parts = (along * cos - across * sin, along * sin + across * cos, moment)
        return np.stack([np.bincount(slots, p.ravel(), joints * sets).reshape(joints, sets) for p in parts], axis=1)
