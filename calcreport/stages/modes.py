"""Sway modes: the ways in which the joints can move, with hinges at all of them, while no member changes length."""

from collections import defaultdict
from dataclasses import dataclass
from typing import NamedTuple

import numpy as np

from calcreport.errors import Fault, InputError
from calcreport.stages.arrays import Floats, Ints
from calcreport.stages.skeleton import Skeleton

MOST_MODES = 400
_ROUND_OFF = 1e-10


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
    free, dependent = _eliminate(skeleton)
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


def _eliminate(skeleton: Skeleton) -> tuple[list[int], dict[int, dict[int, float]]]:
    """The freedoms that stay independent, and each other one as a sum of those. Freedom 2j + axis is joint j's."""
    movable = (~skeleton.held[:, :2] & ~skeleton.tips[:, None]).ravel()
    sums = {freedom: {freedom: 1.0} for freedom in np.flatnonzero(movable).tolist()}
    users = {freedom: {freedom} for freedom in sums}
    ends, along = skeleton.member_joints.tolist(), skeleton.along.tolist()
    # Far from the origin, the last digit of a coordinate is enough to put a kink in a straight line.
    straight = max(_ROUND_OFF, 16 * np.spacing(np.abs(skeleton.points).max()) / skeleton.length.min())
    # From the ground up, which keeps the sums short.
    upward = np.argsort(skeleton.points[skeleton.tops, 1], kind="stable")
    for m in upward[skeleton.core[upward]].tolist():
        (i, j), (cos, sin) = ends[m], along[m]
        stretch: defaultdict[int, float] = defaultdict(float)
        for freedom, size in ((2 * j, cos), (2 * j + 1, sin), (2 * i, -cos), (2 * i + 1, -sin)):
            if size:
                for other, share in sums.get(freedom, {}).items():
                    stretch[other] += size * share
        most = max(map(abs, stretch.values()), default=0.0)
        if most > straight:
            pivot = min((f for f in stretch if abs(stretch[f]) >= most / 2), key=lambda f: len(users[f]))
            size = stretch.pop(pivot)
            _substitute(pivot, {f: -share / size for f, share in stretch.items() if abs(share) > 1e-15}, sums, users)
    return sorted(users), {freedom: terms for freedom, terms in sums.items() if freedom not in users}


def _substitute(
    pivot: int, equals: dict[int, float], sums: dict[int, dict[int, float]], users: dict[int, set[int]]
) -> None:
    for user in users.pop(pivot):
        terms = sums[user]
        size = terms.pop(pivot)
        for other, share in equals.items():
            terms[other] = terms.get(other, 0.0) + size * share
            users[other].add(user)
