"""Holds the figures against statics alone: joint balance, sway equilibrium, and reactions against loads.

Each test is a sum of figures that the loads fix. The exact figures have been verified to meet it, so they stand in for
the loads: what is left over is the same sum of the differences, and no stiffness enters it.
"""

import itertools
from collections import defaultdict
from collections.abc import Iterator
from typing import Literal, NamedTuple

import numpy as np

from calcreport.checking.amounts import force_in
from calcreport.checking.comparison import Comparison
from calcreport.checking.evidence import Evidence
from calcreport.checking.quantities import REACTIONS
from calcreport.reading import Unit, dimensions, parse_unit
from calcreport.stages.arrays import Floats
from calcreport.stages.modes import storey_drifts
from calcreport.stages.skeleton import Skeleton
from calcreport.stages.structure import Structure

Kind = Literal["joint", "sway", "reactions"]
# From a quantity and its place to its factor in the sum.
Terms = dict[tuple[str, int], float]
_MOST_UNSIGNED = 14  # figures whose signs are tried both ways


class Imbalance(NamedTuple):
    """`residual` is in `unit`. `axis` is that of the sum, and `numbers` are the claims that enter it."""

    frame: str
    case: str | None
    kind: Kind
    where: str
    axis: str
    residual: float
    unit: str
    numbers: tuple[int, ...]


class _Sum(NamedTuple):
    kind: Kind
    where: str
    axis: str
    terms: Terms


def imbalances(comparison: Comparison) -> Iterator[Imbalance]:
    """Figures that all agree are in balance to within their tolerances, so only a sum with one that differs counts."""
    batch, off = comparison.batch, np.abs(comparison.claimed - comparison.exact)
    if batch.case is None or not comparison.differs.any():
        return
    # Of a figure that is given twice, the worse is tested.
    given = {(batch.figures[n].claim.quantity, batch.figures[n].position): n for n in off.argsort().tolist()}
    signs, rounding = comparison.signs, Evidence(comparison).grain
    sizes = np.maximum(comparison.reference, np.abs(comparison.claimed))
    for kind, where, axis, terms in _sums(batch.exact.structure, given):
        if not terms or not given.keys() >= terms.keys():
            continue
        rows = [given[key] for key in terms]
        if not comparison.differs[rows].any():
            continue
        factors = np.array(list(terms.values())) * signs[rows]
        residual = _residual(comparison, rows, factors)
        loose = comparison.tolerance * float(np.linalg.norm(factors * sizes[rows]))
        if abs(residual) > loose + np.abs(factors) @ rounding[rows]:
            unit = _unit([batch.figures[n].claim.unit for n in rows], axis)
            turned = -1 if axis == "mz" and comparison.convention.positive == "clockwise" else 1
            numbers = tuple(sorted(batch.figures[n].number for n in rows))
            size = turned * residual / unit.factor
            yield Imbalance(batch.frame, batch.case, kind, where, axis, size, unit.label, numbers)


def _residual(comparison: Comparison, rows: list[int], factors: Floats) -> float:
    """Magnitudes contradict statics only if no choice of signs would balance them."""
    terms, needed = factors * comparison.claimed[rows], factors @ comparison.exact[rows]
    if comparison.convention.positive != "magnitude":
        return float(terms.sum() - needed)
    if len(rows) > _MOST_UNSIGNED:
        return 0.0
    residuals = np.array(list(itertools.product((1, -1), repeat=len(rows)))) @ terms - needed
    return float(residuals[np.abs(residuals).argmin()])


def _unit(units: list[Unit], axis: str) -> Unit:
    """The table's own, as near as can be."""
    if axis != "mz":
        return force_in(units[0])
    moments = [unit for unit in units if "·" in unit.label]
    return moments[0] if moments else parse_unit("kip·ft" if units[0].us else "kN·m", dimensions.MOMENT)


def _sums(structure: Structure, given: dict[tuple[str, int], int]) -> Iterator[_Sum]:
    skeleton = structure.skeleton
    hinges = np.flatnonzero(skeleton.hinged).tolist()
    # Statics alone fixes the moments at a hinge and on an overhang, so a table may leave them out.
    settled = np.flatnonzero(skeleton.hinged | ~np.repeat(skeleton.core, 2)).tolist()
    known: dict[tuple[str, int], Terms] = {
        ("end_moment", end): {} for end in settled if ("end_moment", end) not in given
    }
    for end in hinges:
        yield _Sum("joint", skeleton.end(end)[1], "mz", {("end_moment", end): 1.0})
    for joint, terms in enumerate(_at_joints(skeleton)):
        terms = _substituted(terms, known)
        missing = [key for key in terms if key not in given]
        if len(missing) == 1:
            known[missing[0]] = {key: -share / terms[missing[0]] for key, share in terms.items() if key in given}
        yield _Sum("joint", skeleton.joints[joint], "mz", terms)
    yield from _sways(structure, given, known)
    for axis, terms in zip(REACTIONS, _overall(skeleton), strict=True):
        yield _Sum("reactions", axis, axis, _substituted(terms, known))


def _at_joints(skeleton: Skeleton) -> list[Terms]:
    turning = skeleton.resists[:, 2]
    sums: list[Terms] = [{("mz", joint): -1.0} if held else {} for joint, held in enumerate(turning.tolist())]
    for end in np.flatnonzero(~skeleton.hinged).tolist():
        sums[skeleton.joint_of[end]]["end_moment", end] = 1.0
    return sums


def _sways(
    structure: Structure, given: dict[tuple[str, int], int], known: dict[tuple[str, int], Terms]
) -> Iterator[_Sum]:
    """By virtual work, the force that a restraint would have to supply: from the end moments, or from the shears."""
    skeleton = structure.skeleton
    modes = storey_drifts(skeleton, structure.modes)
    sprung = np.argwhere(skeleton.springs[:, :2] > 0).tolist()
    for n, (joint, axis) in enumerate(modes.restraints):
        springs = {(REACTIONS[way], at): -float(modes.shapes[at, way, n]) for at, way in sprung}
        moments, shears = dict(springs), dict(springs)
        for member in np.flatnonzero(modes.psi[:, n]).tolist():
            psi, ends = float(modes.psi[member, n]), (2 * member, 2 * member + 1)
            moments |= {("end_moment", end): -psi for end in ends}
            shears["shear", ends[("shear", ends[0]) not in given]] = -psi * skeleton.length[member]
        moments = _substituted(moments, known)
        terms = moments if given.keys() >= moments.keys() else _substituted(shears, {})
        yield _Sum("sway", skeleton.joints[joint], REACTIONS[axis], terms)


def _overall(skeleton: Skeleton) -> list[Terms]:
    """The sums of the reactions in x, in y, and of their moments about the first support."""
    resists = skeleton.resists
    arms = skeleton.points - skeleton.points[resists.any(axis=1).argmax()]
    sums: list[Terms] = [{}, {}, {}]
    for joint, axis in np.argwhere(resists).tolist():
        sums[axis][REACTIONS[axis], joint] = 1.0
        sums[2][REACTIONS[axis], joint] = float((-arms[joint, 1], arms[joint, 0], 1.0)[axis])
    return sums


def _substituted(terms: Terms, known: dict[tuple[str, int], Terms]) -> Terms:
    """With each figure that is left out replaced by those that it follows from."""
    total: defaultdict[tuple[str, int], float] = defaultdict(float)
    for key, factor in terms.items():
        for other, share in known.get(key, {key: 1.0}).items():
            total[other] += factor * share
    return {key: factor for key, factor in total.items() if abs(factor) > 1e-12}
