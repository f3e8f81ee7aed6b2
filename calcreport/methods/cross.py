"""Cross's moment distribution, with sway by superposition."""

from dataclasses import dataclass

import numpy as np

from calcreport.methods.task import Outcome, Task
from calcreport.stages.arrays import Floats, Ints
from calcreport.stages.distribution import Run, distribute
from calcreport.stages.half_frame import half_of
from calcreport.stages.locked import Locked
from calcreport.stages.network import Network, as_chosen, plain_network
from calcreport.stages.sway import Sways, distribute_sways, restraint_forces
from calcreport.stages.symmetry import Mirror, mirror_of

_PASSES = 3


@dataclass(frozen=True, eq=False)
class Braced:
    """The distribution with sway prevented: one run for each case, and the moments as (end, set)."""

    runs: tuple[Run, ...]
    moments: Floats


@dataclass(frozen=True, eq=False)
class Cross(Outcome):
    """`restraint` and `factors` are (mode, set): R₀ and k. With a `mirror`, whatever can be is worked on one half."""

    locked: Locked
    braced: Braced
    sways: Sways
    restraint: Floats
    factors: Floats
    mirror: Mirror | None


def require_fit(task: Task) -> Mirror | None:
    if not task.analysis.symmetry:
        return None
    mirror = mirror_of(task.structure)
    # A frame that sways has its sway distributions halved under any load. Otherwise there would be nothing to halve.
    if not len(mirror.modes):
        task.require_symmetric_loads(mirror)
    return mirror


def run(task: Task) -> Cross:
    return superpose(task, require_fit(task))


def superpose(task: Task, mirror: Mirror | None) -> Cross:
    """Distributes the loads with sway prevented, then each sway, and adds as much of each as frees the restraints.

    Every load set and mode is worked on the network of its parity: 0 the whole frame, 1 and −1 the symmetric and the
    antisymmetric half.
    """
    skeleton, analysis, locked, modes = task.structure.skeleton, task.analysis, task.locked, task.structure.modes
    whole = plain_network(skeleton, analysis)
    networks = {0: as_chosen(whole, analysis)}
    load_parities, mode_parities = np.zeros(len(locked.loading.load_sets), dtype=np.intp), (0,) * len(modes)
    if mirror:
        networks |= {parity: as_chosen(half_of(whole, skeleton, mirror, parity), analysis) for parity in (1, -1)}
        locked, modes, mode_parities = mirror.centred(locked), mirror.modes, mirror.parities
        load_parities = mirror.is_symmetric(locked).astype(np.intp)
        if load_parities.all():
            modes = mirror.modes_of(1)
            mode_parities = (1,) * len(modes)

    braced = distribute_braced(task, locked, networks, load_parities)
    sways = distribute_sways(skeleton, modes, networks, mode_parities, analysis, task.habits.hundred)
    restraint = restraint_forces(modes, locked.forces, braced.moments)
    factors, moments, translations = np.zeros_like(restraint), braced.moments, locked.imposed
    # The later passes take up round-off, which a very stiff spring or a chain of many short members magnifies.
    for _ in range(_PASSES):
        forces = locked.loading.forces + skeleton.spring_forces(translations)
        step = sways.factors(restraint_forces(modes, forces, moments))
        factors, moments = factors + step, moments + sways.moments @ step
        translations = translations + sways.translations(step)
    changes = changes_of(braced.runs + sways.runs)
    return Cross(moments, translations, changes, locked, braced, sways, restraint, factors, mirror)


def distribute_braced(task: Task, locked: Locked, networks: dict[int, Network], parities: Ints) -> Braced:
    """`parities` says which of the `networks` each load set is worked on."""
    fixed = locked.moments
    moments = np.zeros_like(fixed)
    runs: dict[int, Run] = {}
    for parity in np.unique(parities).tolist():
        network, chosen = networks[parity], np.flatnonzero(parities == parity)
        cases = chosen[chosen < len(task.cases)]
        couples = network.take_couples(locked.loading.couples[:, chosen])
        distribution = distribute(network, network.take(fixed[:, chosen]), couples, task.analysis, len(cases))
        moments[:, chosen] = network.give(distribution.moments)
        runs |= {int(case): Run(distribution, n) for n, case in enumerate(cases)}
    return Braced(tuple(runs[case] for case in range(len(task.cases))), moments)


def changes_of(runs: tuple[Run, ...]) -> tuple[Floats, ...]:
    return tuple(run.distribution.changes[:, run.load_set] for run in runs)
