"""Finds a frame's symmetry about a vertical axis from its geometry, whatever its names and member directions.

Parity 1 is symmetric, and −1 is antisymmetric. A moment's image turns the other way, so it is −parity times the moment.
"""

from collections import defaultdict
from dataclasses import dataclass

import numpy as np

from calcreport.stages.arrays import Bools, Floats, Ints, largest
from calcreport.stages.locked import Locked
from calcreport.stages.misfit import Misfit
from calcreport.stages.modes import Modes, engineers_basis
from calcreport.stages.skeleton import Skeleton
from calcreport.stages.structure import Structure

# Tight, because a half frame gives the answer of the exactly symmetric frame, which must pass verification.
ALIKE = 1e-9


@dataclass(frozen=True, eq=False)
class Mirror:
    """The image of each joint and of each member end, and the sway modes recast so that each has a parity."""

    axis: float
    joints: Ints
    ends: Ints
    modes: Modes
    parities: tuple[int, ...]

    def modes_of(self, parity: int) -> Modes:
        return self.modes.pick(np.flatnonzero(np.equal(self.parities, parity)))

    def centred(self, locked: Locked) -> Locked:
        """The locked state with its imposed movement shared between the two sides, and not held at one of them."""
        for parity in (1, -1):
            modes = self.modes_of(parity)
            locked = locked.shifted(-modes.shapes @ modes.measure(_part(locked.imposed, self.joints, parity)))
        return locked

    def is_symmetric(self, locked: Locked) -> Bools:
        """For each load set, whether it bends the frame symmetrically."""
        symmetric: Bools = self._lopsided(locked).max(axis=0) == 0
        return symmetric

    def asymmetry(self, locked: Locked, load_set: int) -> str:
        """Where a load set is not symmetric: the first member that shows it, or else a joint."""
        skeleton, worst = locked.skeleton, int(self._lopsided(locked)[:, load_set].astype(bool).argmax())
        if worst < len(self.ends):
            (member, _), (image, _) = skeleton.end(worst), skeleton.end(self.ends[worst])
            return f"on member {member}" if member == image else f"on members {member} and {image}"
        joint = worst - len(self.ends)
        return f"at joint {skeleton.joints[joint]}" if joint < len(self.joints) else "in that it sways the frame"

    def _lopsided(self, locked: Locked) -> Floats:
        """By end, then joint, then antisymmetric mode: the moment by which each set departs from symmetry."""
        moments, couples, reach = locked.moments, locked.loading.couples, locked.skeleton.length.max()
        couples = couples * ~locked.skeleton.held[:, 2:]
        sideways = self.modes_of(-1).work(locked.forces) * reach
        departures = np.abs(np.vstack([moments + moments[self.ends], couples + couples[self.joints], sideways]))
        scale = np.max([largest(moments), largest(couples), largest(locked.forces) * reach], axis=0)
        return np.where(departures > ALIKE * scale, departures, 0.0)


def mirror_of(structure: Structure) -> Mirror:
    """Raises Misfit, with what breaks the symmetry."""
    skeleton = structure.skeleton
    axis = float(skeleton.points[:, 0].min() + skeleton.points[:, 0].max()) / 2
    joints = _joint_images(skeleton, axis)
    ends = _end_images(skeleton, joints)
    turning = np.column_stack([skeleton.held[:, 2], skeleton.springs])
    _require_alike_supports(skeleton, joints, ~np.isclose(turning, turning[joints], rtol=ALIKE, atol=0).all(axis=1))
    # A beam on one pin and some rollers bends symmetrically: it is the sway modes that must match, not the supports.
    shapes = structure.modes.shapes
    images = _part(shapes, joints, 1) * 2 - shapes
    if (np.abs(images - shapes @ structure.modes.measure(images)) > 1e-7 * largest(shapes)).any():
        _require_alike_supports(skeleton, joints, (skeleton.held != skeleton.held[joints]).any(axis=1))
    halves = [_basis(skeleton, _part(shapes, joints, parity), largest(shapes)) for parity in (-1, 1)]
    modes = Modes(
        halves[0].restraints + halves[1].restraints,
        np.concatenate([half.shapes for half in halves], axis=2),
        np.concatenate([half.psi for half in halves], axis=1),
    )
    return Mirror(axis, joints, ends, modes, (-1,) * len(halves[0]) + (1,) * len(halves[1]))


def _part(translations: Floats, joints: Ints, parity: int) -> Floats:
    """The symmetric or antisymmetric part of some translations."""
    part: Floats = (translations + parity * translations[joints] * np.array([[-1.0], [1.0]])) / 2
    return part


def _basis(skeleton: Skeleton, shapes: Floats, size: Floats) -> Modes:
    span, weights, _ = np.linalg.svd((shapes / size).reshape(2 * len(shapes), len(size)), full_matrices=False)
    kept = weights > 1e-7
    return engineers_basis(skeleton, span[:, kept].reshape(len(shapes), 2, int(kept.sum())))


def _joint_images(skeleton: Skeleton, axis: float) -> Ints:
    points = skeleton.points
    near = ALIKE * np.ptp(points, axis=0).max()
    images = []
    for joint, (x, y) in enumerate(points):
        matches = np.flatnonzero((np.abs(points[:, 0] + x - 2 * axis) <= near) & (np.abs(points[:, 1] - y) <= near))
        if len(matches) != 1:
            member, name = skeleton.end(int(np.argmax(skeleton.joint_of == joint)))
            raise Misfit(f"the frame is not symmetric: joint {name}, on member {member}, has no single mirror image")
        images.append(matches[0])
    return np.array(images)


def _end_images(skeleton: Skeleton, joints: Ints) -> Ints:
    near, far = skeleton.joint_of, skeleton.joint_of[np.arange(len(skeleton.joint_of)) ^ 1]
    between = defaultdict(list)
    for end, pair in enumerate(zip(near.tolist(), far.tolist(), strict=True)):
        between[pair].append(end)
    sections = [member.section for member in skeleton.frame.members.values()]
    images = []
    for end, pair in enumerate(zip(joints[near].tolist(), joints[far].tolist(), strict=True)):
        member, joint = skeleton.end(end)
        if len(between[pair]) != 1:
            raise Misfit(f"the frame is not symmetric: member {member} has no single mirror image")
        image = between[pair][0]
        other, other_joint = skeleton.end(image)
        if not np.isclose(sections[end // 2].EI, sections[image // 2].EI, rtol=ALIKE, atol=0):
            raise Misfit(f"the frame is not symmetric: members {member} and {other} differ in stiffness")
        if skeleton.hinged[end] and not skeleton.hinged[image]:
            raise Misfit(
                f"the frame is not symmetric: member {member} is hinged at {joint}, and {other} is not at {other_joint}"
            )
        images.append(image)
    return np.array(images)


def _require_alike_supports(skeleton: Skeleton, joints: Ints, differing: Bools) -> None:
    if differing.any():
        joint = int(differing.argmax())
        names = f"{skeleton.joints[joint]} and {skeleton.joints[joints[joint]]}"
        raise Misfit(f"the frame is not symmetric: joints {names} are not supported alike")
