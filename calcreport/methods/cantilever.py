"""Cantilever (no-shear) distribution, for a symmetric frame of one bay with vertical columns.

The load is split. Its symmetric part is distributed on one half. Its antisymmetric part is distributed with the joints
free to slide, so that the storey shears never change and no sway correction is needed.
"""

from dataclasses import dataclass, replace

import numpy as np

from calcreport.methods import cross
from calcreport.methods.task import Outcome, Task
from calcreport.stages.arrays import Floats, Ints
from calcreport.stages.distribution import Run, distribute
from calcreport.stages.half_frame import half_of
from calcreport.stages.loading import loading_of
from calcreport.stages.locked import Locked, lock
from calcreport.stages.mirrored_loads import split
from calcreport.stages.misfit import Misfit
from calcreport.stages.modes import Modes, storey_drifts
from calcreport.stages.movements import translations_from
from calcreport.stages.network import Network, plain_network, with_simple_ends
from calcreport.stages.symmetry import ALIKE, Mirror, mirror_of


@dataclass(frozen=True, eq=False)
class Tower:
    """A frame that fits: its storey drifts, and the left-hand column that each of them turns."""

    mirror: Mirror
    storeys: Modes
    columns: Ints


@dataclass(frozen=True, eq=False)
class Sliding:
    """The antisymmetric part. `shears` is (storey, set), and `slide` is what sliding adds at both ends of its column.

    `runs` start from the locked moments plus that. `moments` is (end of the frame, set).
    """

    locked: Locked
    shears: Floats
    slide: Floats
    runs: tuple[Run, ...]
    moments: Floats


@dataclass(frozen=True, eq=False)
class Cantilever(Outcome):
    """The loads of each part are in its `locked.loading.load_sets`."""

    tower: Tower
    symmetric: cross.Cross
    antisymmetric: Sliding


def require_fit(task: Task) -> Tower:
    skeleton, mirror = task.structure.skeleton, mirror_of(task.structure)
    if (skeleton.held != skeleton.held[mirror.joints]).any():
        raise Misfit("it needs a frame whose two sides are supported alike")
    if skeleton.springs[:, :2].any():
        sprung = skeleton.joints[int(skeleton.springs[:, :2].any(axis=1).argmax())]
        raise Misfit(f"the spring at {sprung} makes the storey shears depend on the sway")
    storeys = storey_drifts(skeleton, mirror.modes_of(-1))
    if not len(storeys):
        raise Misfit("the frame has no storey that can sway")
    upright, x = np.abs(skeleton.along[:, 0]) <= ALIKE, skeleton.points[skeleton.joint_of[::2], 0]
    columns = []
    for psi in storeys.psi.T:
        turned = np.flatnonzero(np.abs(psi) > ALIKE * np.abs(psi).max())
        names = ", ".join(skeleton.members[m] for m in turned[:6])
        if not upright[turned].all():
            member = skeleton.members[turned[~upright[turned]][0]]
            raise Misfit(f"it needs a sway that turns only vertical columns, and here member {member} turns too")
        if len(turned) != 2 or mirror.ends[2 * turned[0]] // 2 != turned[1]:
            raise Misfit(f"it needs a single bay, with two columns in each storey, and here one sway turns {names}")
        columns.append(turned[x[turned].argmin()])
    return Tower(mirror, storeys, np.array(columns))


def run(task: Task) -> Cantilever:
    tower = require_fit(task)
    symmetric = cross.superpose(replace(task, locked=_part(task, tower.mirror, 1)), tower.mirror)
    antisymmetric = _slide(task, tower, tower.mirror.centred(_part(task, tower.mirror, -1)))
    moments = symmetric.moments + antisymmetric.moments
    changes = symmetric.changes + cross.changes_of(antisymmetric.runs)
    translations = translations_from(task.structure, task.locked, moments)
    return Cantilever(moments, translations, changes, tower, symmetric, antisymmetric)


def _part(task: Task, mirror: Mirror, parity: int) -> Locked:
    skeleton = task.structure.skeleton
    parts = [split(skeleton, mirror, loads, parity) for loads in task.locked.loading.load_sets]
    return lock(task.structure, loading_of(skeleton, parts))


def _slide(task: Task, tower: Tower, locked: Locked) -> Sliding:
    skeleton, columns, fixed = task.structure.skeleton, tower.columns, locked.moments
    shears = tower.storeys.work(locked.forces)
    # Each of the two columns takes half of the shear, so its end moments must add up to Sh/2.
    height = -1 / tower.storeys.psi[columns, range(len(columns))][:, None]
    slide = shears * height / 4 - (fixed[2 * columns] + fixed[2 * columns + 1]) / 2
    fixed[2 * columns] += slide
    fixed[2 * columns + 1] += slide
    network = _sliding(half_of(plain_network(skeleton, task.analysis), skeleton, tower.mirror, -1), columns)
    couples = network.take_couples(locked.loading.couples)
    distribution = distribute(network, network.take(fixed), couples, task.analysis, len(task.cases))
    runs = tuple(Run(distribution, case) for case in range(len(task.cases)))
    return Sliding(locked, shears, slide, runs, network.give(distribution.moments))


def _sliding(half: Network, columns: Ints) -> Network:
    """Columns get stiffness EK and carry-over −1. One on a pin is then statics, whatever is chosen for hinged ends."""
    slides = np.isin(half.source // 2, columns)
    stiffness, carry = np.where(slides, half.stiffness / 4, half.stiffness), np.where(slides, -1.0, half.carry)
    role = np.where(slides, "sliding", half.role)
    return with_simple_ends(replace(half, stiffness=stiffness, carry=carry, role=role))
