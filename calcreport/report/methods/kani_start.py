"""What one case's cycles of Kani's method start from: the restraint moments and the storey moments."""

from collections.abc import Iterator

import numpy as np

from calcreport.report.document import Block, Equations, Paragraph
from calcreport.report.methods.end_tables import in_order
from calcreport.report.methods.kani_cycles import Cycles
from calcreport.report.methods.kani_factors import is_plain, mode_name
from calcreport.report.methods.modes import is_storey
from calcreport.report.methods.prose import prose
from calcreport.report.methods.restraint import joint_forces, work_terms
from calcreport.report.style import FACTOR
from calcreport.stages.locked import Locked
from calcreport.working.expression import Expression, Quantity, symbols_in, total
from calcreport.working.steps import Steps, signed
from calcreport.working.text import Symbol, Text


def restraint_moments(cycles: Cycles) -> Iterator[Block]:
    iteration, steps = cycles.iteration, Steps()
    network = iteration.factors.network
    start, couples = iteration.start[:, cycles.case], iteration.couples[:, cycles.case]
    ordered = in_order(cycles.skeleton, network)
    for node in cycles.ends_at:
        name, ends = cycles.joint_name(node), (end for end in ordered if network.node[end] == node and start[end])
        terms: list[Expression] = [cycles.moment(cycles.at("M", end, "F"), start[end]) for end in ends]
        if couples[node]:
            terms.append(-cycles.moment(Symbol("M", name, "C"), couples[node]))
        steps.let(Symbol("M", name, "R"), total(terms), "moment", decimals=cycles.places)
    if symbols_in(steps.lines):
        less = ", less the couple $M^C$ applied there" if couples[list(cycles.ends_at)].any() else ""
        yield Paragraph(prose(f"A joint’s restraint moment $M^R$ is the sum of its fixed-end moments{less}:"))
        yield Equations(steps.lines)
    elif steps.lines:
        yield Paragraph(prose("No joint has a fixed-end moment or a couple, so every restraint moment $M^R$ is zero."))


def storey_moments(cycles: Cycles, locked: Locked, places: int) -> Iterator[Block]:
    """`places` is for the forces."""
    skeleton, factors, steps = cycles.skeleton, cycles.iteration.factors, Steps()
    storeys = is_storey(skeleton, factors.modes)
    for mode in range(len(factors.modes)):
        terms, name = list(_fixed_end_terms(cycles, mode)), mode_name(skeleton, factors, mode)
        if forces := work_terms(skeleton, factors.modes.shapes[:, :, mode], locked.forces[:, :, cycles.case], places):
            work = total(forces) if factors.portion == 1 else total(forces) / 2
            shear = steps.let(Symbol("S" if storeys else "W", str(mode + 1)), work, "force", decimals=places)
            terms.insert(0, _as_moment(cycles, shear, mode, storeys))
        steps.let(Symbol("Q", str(mode + 1)), total(terms) / 3 if terms else total(()), "moment", name, cycles.places)
    if used := symbols_in(steps.lines):
        yield from joint_forces(locked, factors.modes, cycles.case, places, cycles.style)
        yield from (Paragraph(_lead({symbol.base for symbol in used}, factors.portion)), Equations(steps.lines))
    elif steps.lines:
        yield Paragraph(prose("No load acts in the direction of a sway, so every storey moment $Q$ is zero."))


def _as_moment(cycles: Cycles, shear: Quantity, mode: int, storeys: bool) -> Expression:
    factors = cycles.iteration.factors
    psi = cycles.style.sign * factors.reference[mode]
    if storeys or factors.chosen[mode] < 0:
        return signed(shear * Quantity("h", 1 / abs(psi), "length"), psi)
    return shear / Quantity("ψ", psi, "per_length")


def _fixed_end_terms(cycles: Cycles, mode: int) -> Iterator[Expression]:
    factors, start = cycles.iteration.factors, cycles.iteration.start[:, cycles.case]
    member, letter = factors.network.source // 2, "C" if is_plain(factors) else "r"
    for m in np.unique(member[factors.ratios[:, mode] != 0]):
        ends = np.flatnonzero(member == m).tolist()
        if abs(start[ends].sum()) > 1e-12 * np.abs(start).max():
            both = total(cycles.moment(cycles.at("M", end, "F"), start[end]) for end in ends if start[end])
            ratio = factors.ratios[ends[0], mode]
            yield both if abs(ratio - 1) < 1e-12 else Quantity(letter, ratio, decimals=FACTOR) * both


def _lead(letters: set[str], portion: float) -> Text:
    half = ", halved for the half frame" if portion < 1 else ""
    return prose(
        f"The storey shear $S$ is all the side load $F$ that moves with the storey{half}." if "S" in letters else "",
        f"$W$ adds up each force $F$ on a joint times the joint’s movement{half}." if "W" in letters else "",
        "$h$ is the chosen column’s height." if "S" in letters else "",
        "$ψ$ is the chosen member’s." if "ψ" in letters else "",
        "The storey moment $Q$ takes in the fixed-end moments of the members that sway:"
        if "M" in letters
        else "The storey moment is $Q$:",
    )
