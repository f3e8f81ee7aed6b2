"""Sway modes: the ways in which the joints can move, with hinges at all of them, while no member changes length."""

from dataclasses import dataclass
from typing import NamedTuple

import numpy as np

from calcreport.errors import Fault, InputError
from calcreport.stages.arrays import Floats, Ints
from calcreport.stages.elimination import eliminate
from calcreport.stages.skeleton import Skeleton

MOST_MODES = 400


class Restraint(NamedTuple):
    """An imaginary prop on a joint. `axis` is 0 for x and 1 for y."""

    joint: int
    axis: int


@dataclass(frozen=True, eq=False)
class Modes:
    """Each mode moves its own restraint by one unit. `shapes` is (joint, x or y, mode) and `psi` is (member, mode).

    An overhang moves along with its root, without turning.
    """

    restraints: tuple[Restraint, ...]
    shapes: Floats
    psi: Floats

    def __len__(self) -> int:
        return len(self.restraints)

    def pick(self, chosen: Ints) -> "Modes":
        return Modes(tuple(self.restraints[n] for n in chosen), self.shapes[:, :, chosen], self.psi[:, chosen])

    def work(self, forces: Floats) -> Floats:
        """The work of joint forces in each mode: (mode, set)."""
        return np.tensordot(self.shapes, forces, axes=((0, 1), (0, 1)))

    def measure(self, translations: Floats) -> Floats:
        """How far each restraint moves: (mode, set)."""
        return translations[[r.joint for r in self.restraints], [r.axis for r in self.restraints]]


def sway_modes(skeleton: Skeleton) -> Modes:
    free, dependent = eliminate(skeleton)
    if len(free) > MOST_MODES:
        cause = f"The frame can sway in {len(free)} independent ways, and the limit is {MOST_MODES}."
        mend = "Remove joints that only divide a straight member, or split the frame."
        raise InputError(Fault(cause, mend, skeleton.frame.source, "joints"))
    column = {freedom: n for n, freedom in enumerate(free)}
    span = np.zeros((2 * len(skeleton.joints), len(free)))
    span[free, range(len(free))] = 1.0
    for freedom, terms in dependent.items():
        for other, share in terms.items():
            span[freedom, column[other]] = share
    return engineers_basis(skeleton, carried_along(skeleton, span.reshape(len(skeleton.joints), 2, len(free))))


def carried_along(skeleton: Skeleton, translations: Floats) -> Floats:
    """The same translations, with every overhang following its root."""
    moved = translations.copy()
    for overhang in reversed(skeleton.overhangs):
        moved[skeleton.joint_of[overhang.tip]] = moved[skeleton.joint_of[overhang.root]]
    return moved


def engineers_basis(skeleton: Skeleton, span: Floats) -> Modes:
    """Modes that span the same movements as the independent `span`, each moving one restraint and no other."""
    count = span.shape[2]
    rows = span.reshape(2 * len(span), count)
    preferred = _preference(skeleton)
    left = np.linalg.qr(rows[preferred])[0]
    chosen = []
    for _ in range(count):
        sizes = np.einsum("fm,fm->f", left, left)
        # The first freedom that the remaining modes move by a hundredth of the most that they move any.
        best = int(np.argmax(sizes >= 1e-4 * sizes.max()))
        left -= np.outer(left @ left[best], left[best] / sizes[best])
        chosen.append(Restraint(*divmod(int(preferred[best]), 2)))
    chosen.sort(key=lambda r: (r.axis, *skeleton.points[r.joint, ::-1]))
    shapes = rows @ np.linalg.inv(rows[[2 * r.joint + r.axis for r in chosen]])
    return _modes(skeleton, tuple(chosen), shapes.reshape(span.shape))


def storey_drifts(skeleton: Skeleton, modes: Modes) -> Modes:
    """The modes in which everything above a floor moves along with it."""
    sideways = np.array([restraint.axis == 0 for restraint in modes.restraints], dtype=bool)
    together = np.tril(np.outer(sideways, sideways)) | np.eye(len(modes), dtype=bool)
    return _modes(skeleton, modes.restraints, modes.shapes @ together)


def _modes(skeleton: Skeleton, restraints: tuple[Restraint, ...], shapes: Floats) -> Modes:
    shapes = np.where(np.abs(shapes) < 1e-13, 0.0, shapes)
    psi = skeleton.chord_rotations(shapes)
    return Modes(restraints, shapes, np.where(np.abs(psi) * skeleton.length[:, None] < 1e-12, 0.0, psi))


def _preference(skeleton: Skeleton) -> Ints:
    """Freedoms in the order in which an engineer would prop them: column tops sideways, then up, then the rest."""
    joints = np.lexsort((-skeleton.points[:, 0], skeleton.points[:, 1]))
    joints = joints[~skeleton.tips[joints]]
    steep = skeleton.core & (np.abs(skeleton.along[:, 1]) > np.abs(skeleton.along[:, 0]))
    top = np.isin(joints, skeleton.tops[steep])
    return np.concatenate([2 * joints[top], 2 * joints + 1, 2 * joints[~top]])
