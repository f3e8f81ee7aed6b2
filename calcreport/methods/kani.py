"""Kani's method: M_ij = F_ij + 2M′_ij + M′_ji + M″_ij, by cycles over the joints and then the storeys."""

from collections import defaultdict
from collections.abc import Callable
from dataclasses import dataclass
from typing import NamedTuple

import numpy as np

from calcreport.methods.kani_factors import Factors, factors_of
from calcreport.methods.task import Outcome, Task
from calcreport.stages.arrays import Floats, Ints, largest
from calcreport.stages.half_frame import half_of
from calcreport.stages.locked import Locked
from calcreport.stages.modes import storey_drifts
from calcreport.stages.network import as_chosen, plain_network
from calcreport.stages.progress import Progress
from calcreport.stages.symmetry import Mirror, mirror_of

_CONVERGED = 1e-13
# Up to this many brackets, a cycle is worked as one matrix product.
_DENSE = 500


class _Turn(NamedTuple):
    """One bracket of a cycle, the `others` whose contributions enter it, and by how much."""

    unknown: int
    others: Ints
    weights: Floats


@dataclass(frozen=True, eq=False)
class Iteration:
    """By end of the network: `fixed`, and what releasing the simple ends adds to it to give `start`.

    By node: the `couples` applied, and the `restraint` moments. By mode: the `work` of the loads in a unit drift, which
    is the storey shear, and the `storey_moments`. The unknowns are the sums in the brackets, at each node and then in
    each storey: `kept` is (cycle, unknown, set) and `final` is (unknown, set).
    """

    factors: Factors
    fixed: Floats
    released: Floats
    released_over: Floats
    couples: Floats
    restraint: Floats
    work: Floats
    storey_moments: Floats
    kept: Floats
    final: Floats
    changes: Floats
    cycles: Ints

    @property
    def start(self) -> Floats:
        return self.fixed + self.released + self.released_over

    @property
    def moments(self) -> Floats:
        near, far, sway = self.factors.terms(self.final)
        return self.start + near + far + sway


@dataclass(frozen=True, eq=False)
class Kani(Outcome):
    """The first sets of `iteration` are the cases. With a `mirror` they are worked on one half."""

    locked: Locked
    iteration: Iteration
    mirror: Mirror | None


def require_fit(task: Task) -> Mirror | None:
    if not task.analysis.symmetry:
        return None
    mirror = mirror_of(task.structure)
    task.require_symmetric_loads(mirror)
    return mirror


def run(task: Task) -> Kani:
    mirror, skeleton, analysis = require_fit(task), task.structure.skeleton, task.analysis
    locked = mirror.centred(task.locked) if mirror else task.locked
    whole, sets = plain_network(skeleton, analysis), np.arange(len(locked.loading.load_sets))
    drifts = storey_drifts(skeleton, task.structure.modes)
    passes = [(whole, drifts, sets)]
    if mirror:
        # The parts of a patterned case are not symmetric, so they stay on the whole frame.
        cases, parts = np.split(sets, [len(task.cases)])
        passes = [(half_of(whole, skeleton, mirror, 1), mirror.modes_of(1), cases), (whole, drifts, parts)]
    moments, translations, iterations = np.zeros_like(locked.from_loads), locked.imposed.copy(), []
    for network, modes, chosen in passes:
        factors = factors_of(skeleton, as_chosen(network, analysis), modes)
        iteration = _iterate(task, locked, factors, chosen)
        moments[:, chosen] = network.give(iteration.moments)
        translations[:, :, chosen] += modes.shapes @ factors.drifts(iteration.final)
        iterations.append(iteration)
    changes = tuple(iterations[0].changes.T[: len(task.cases)])
    return Kani(moments, translations, changes, locked, iterations[0], mirror)


def _iterate(task: Task, locked: Locked, factors: Factors, sets: Ints) -> Iteration:
    network = factors.network
    fixed, couples = network.take(locked.moments[:, sets]), network.take_couples(locked.loading.couples[:, sets])
    released, released_over = network.release(fixed, couples)
    start = fixed + released + released_over
    restraint = network.unbalanced(start, couples)
    work = factors.modes.work(locked.forces[:, :, sets]) * factors.portion
    storey_moments = (work / factors.reference[:, None] + factors.ratios.T @ start) / 3

    known = np.vstack([restraint, storey_moments])
    brackets, turns = np.zeros_like(known), _turns(factors)
    cycle, scale = _cycle(turns, known), np.maximum(largest(start), largest(known))
    progress = Progress(task.analysis, _CONVERGED, len(turns), len(sets), int((sets < len(task.cases)).sum()))
    while progress.running.any():
        before, brackets = brackets, np.where(progress.running, cycle(brackets), brackets)
        progress.record(brackets, largest(brackets - before), np.maximum(scale, largest(brackets)))
    return Iteration(
        factors=factors,
        fixed=fixed,
        released=released,
        released_over=released_over,
        couples=couples,
        restraint=restraint,
        work=work,
        storey_moments=storey_moments,
        kept=progress.kept,
        final=brackets,
        changes=progress.changes,
        cycles=progress.cycles,
    )


def _cycle(turns: list[_Turn], known: Floats) -> Callable[[Floats], Floats]:
    """Takes the brackets through one cycle."""

    def sweep(brackets: Floats, constant: Floats) -> Floats:
        latest = brackets.copy()
        for unknown, others, weights in turns:
            latest[unknown] = constant[unknown] + weights @ latest[others]
        return latest

    if len(known) > _DENSE:
        return lambda brackets: sweep(brackets, known)
    # A cycle is linear, so as one product it gives the same numbers sooner: skewed frames need thousands of cycles.
    carried, first = sweep(np.eye(len(known)), np.zeros(len(known))), sweep(np.zeros_like(known), known)
    return lambda brackets: first + carried @ brackets


def _turns(factors: Factors) -> list[_Turn]:
    """In the order of a cycle: the joints, then the storeys."""
    network = factors.network
    nodes = len(network.joint)
    entering: defaultdict[int, defaultdict[int, float]] = defaultdict(lambda: defaultdict(float))
    from_far = (2 * network.carry * factors.rotation)[network.far]
    for node, origin, weight in zip(network.node.tolist(), network.node[network.far].tolist(), from_far, strict=True):
        entering[node][origin] += weight
    for end, mode in np.argwhere(factors.C).tolist():
        node = int(network.node[end])
        entering[node][nodes + mode] += factors.displacement[end, mode]
        entering[nodes + mode][node] += factors.C[end, mode] * factors.rotation[end]
    for mode, other in np.argwhere(factors.coupling).tolist():
        entering[nodes + mode][nodes + other] = factors.coupling[mode, other]
    order = [*network.balanced.tolist(), *range(nodes, nodes + len(factors.modes))]
    return [_Turn(n, np.array(list(entering[n]), dtype=np.intp), np.array(list(entering[n].values()))) for n in order]
