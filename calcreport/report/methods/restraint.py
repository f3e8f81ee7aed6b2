"""The work of the loads in each sway mode, and the forces in the imaginary restraints."""

from collections.abc import Iterator, Sequence
from typing import NamedTuple

import numpy as np

from calcreport.report.document import Block, Equations, Paragraph
from calcreport.report.methods.modes import AXES, is_storey
from calcreport.report.methods.prose import prose
from calcreport.report.style import Style
from calcreport.report.words import at_end
from calcreport.stages.arrays import Floats
from calcreport.stages.locked import Locked
from calcreport.stages.modes import Modes
from calcreport.stages.skeleton import Skeleton
from calcreport.working.expression import Equation, Expression, Quantity, symbols_in, total
from calcreport.working.steps import Steps, signed
from calcreport.working.table import Cell, Column, Table, rows_of
from calcreport.working.text import Symbol, Text

# With more columns than this, their shears get a table and the equations only add them.
_IN_ONE_LINE = 3


class Held(NamedTuple):
    """The result of one distribution with the restraints in place. `number` is 0 for a case, or the sway's own."""

    number: int
    moments: Floats
    forces: Floats
    moment_places: int
    force_places: int

    def moment(self, skeleton: Skeleton, end: int, style: Style) -> Quantity:
        return Quantity(at_end("M", skeleton, end), style.sign * self.moments[end], "moment", self.moment_places)


def restraint_symbol(modes: Modes, restraint: int, number: int) -> Symbol:
    if len(modes) == 1:
        return Symbol("R", str(number))
    return Symbol("R", f"{restraint + 1},{number}" if len(modes) > 9 else f"{restraint + 1}{number}")


def joint_forces(locked: Locked, modes: Modes, case: int, places: int, style: Style) -> list[Block]:
    """Where members or springs add to the forces applied to the joints that move."""
    skeleton, loading, lines = locked.skeleton, locked.loading, []
    springs, least = (locked.forces - loading.forces)[:, :, case], 1e-12 * np.abs(loading.handed[:, :, case]).max()
    for joint, axis in np.argwhere(modes.shapes.any(axis=2)):
        ends = np.flatnonzero(skeleton.joint_of == joint)
        parts = [(skeleton.members[end // 2], loading.handed[end, axis, case]) for end in ends]
        parts.append(("spring", springs[joint, axis]))
        if parts := [(name, force) for name, force in parts if abs(force) > least]:
            if applied := loading.applied[joint, axis, case]:
                parts.append(("applied", applied))
            terms = total(Quantity(Symbol("F", name), force, "force", places) for name, force in parts)
            remark = f"from {parts[0][0]}" if len(parts) == 1 else ""
            lines.append(Equation(force_symbol(skeleton, joint, axis), terms, "force", places, remark))
    lead = prose(
        "Forces $F$ on the joints that move, to the right and up.",
        "A spring pushes back against the imposed movement." if springs.any() else "",
        "A member shares its loads between its joints by the lever rule:",
    )
    return [Paragraph(lead), Equations(tuple(lines))] if lines else []


def force_symbol(skeleton: Skeleton, joint: int, axis: int) -> Symbol:
    return Symbol("F", f"{AXES[axis]},{skeleton.joints[joint]}")


def work_terms(skeleton: Skeleton, shape: Floats, forces: Floats, places: int) -> list[Expression]:
    """Force times movement at each joint, for one unit of a mode."""
    terms = []
    for joint, axis in np.argwhere(np.abs(shape * forces) > 1e-12 * np.abs(forces).max()):
        name, moved = skeleton.joints[joint], shape[joint, axis]
        force = Quantity(force_symbol(skeleton, joint, axis), forces[joint, axis], "force", places)
        whole = abs(abs(moved) - 1) < 1e-12
        terms.append(signed(force, moved) if whole else force * Quantity(Symbol("uv"[axis], name), moved))
    return terms


def restraint_working(skeleton: Skeleton, modes: Modes, states: Sequence[Held], style: Style) -> list[Block]:
    storeys, turned = is_storey(skeleton, modes), np.flatnonzero(modes.psi.any(axis=1)).tolist()
    tabled = storeys and len(turned) > _IN_ONE_LINE
    steps = Steps()
    for state in states:
        for mode in range(len(modes)):
            work = work_terms(skeleton, modes.shapes[:, :, mode], state.forces, state.force_places)
            if len(work) > 1:
                symbol = Symbol("W", str(mode + 1) if len(modes) > 1 else "")
                work = [steps.let(symbol, total(work), "force", decimals=state.force_places)]
            terms = [*_member_terms(skeleton, modes.psi[:, mode], state, storeys, tabled, style)]
            terms += [signed(term, -1) for term in work]
            steps.let(restraint_symbol(modes, mode, state.number), total(terms), "force", decimals=state.force_places)
    shears = [_shear_table(skeleton, turned, states, style)] if tabled else []
    loaded = any(symbol.base == "F" for symbol in symbols_in(steps.lines))
    return [*shears, Paragraph(_rule(storeys, loaded)), Equations(steps.lines)]


def _rule(storeys: bool, loaded: bool) -> Text:
    if storeys:
        side_load = ", and the side loads $F$ that move with it" if loaded else ""
        return prose(f"A restraint’s force $R$ is positive to the right. It balances the column shears{side_load}:")
    rule = "A restraint’s force $R$ is positive along its Δ. By virtual work, $R$ = −Σ($M_ij$ + $M_ji$)$ψ$"
    work = " − $W$, where $W$ adds up each force $F$ on a joint times the joint’s movement:"
    return prose(rule + (work if loaded else ":"))


def _member_terms(
    skeleton: Skeleton, psi: Floats, state: Held, storeys: bool, tabled: bool, style: Style
) -> Iterator[Expression]:
    least = 1e-12 * np.abs(state.moments).max()
    for m in np.flatnonzero(psi).tolist():
        moments = state.moments[2 * m : 2 * m + 2]
        if tabled:
            shear = Quantity(
                Symbol("H", skeleton.members[m]), moments.sum() / skeleton.length[m], "force", state.force_places
            )
            yield signed(shear, -psi[m])
            continue
        ends = [end for end in (2 * m, 2 * m + 1) if abs(state.moments[end]) > least]
        if not ends:
            continue
        both = total(state.moment(skeleton, end, style) for end in ends)
        if storeys:
            yield signed(
                both / Quantity(Symbol("h", skeleton.members[m]), skeleton.length[m], "length"), -psi[m] * style.sign
            )
        else:
            yield -(both * Quantity(Symbol("ψ", skeleton.members[m]), style.sign * psi[m], "per_length"))


def _shear_table(skeleton: Skeleton, members: list[int], states: Sequence[Held], style: Style) -> Table:
    height = skeleton.length[members]
    columns = [Column("Column"), style.column(Symbol("h"), "length", style.places(height, "length"))]
    cells: list[Sequence[Cell]] = [[skeleton.members[m] for m in members], style.shown(height, "length")]
    for state in states:
        both = (state.moments[::2] + state.moments[1::2])[members]
        group = f"Sway {state.number}" if len(states) > 1 else ""
        columns += [
            style.column(("Σ", Symbol("M")), "moment", state.moment_places, group),
            style.column(Symbol("H"), "force", state.force_places, group),
        ]
        cells += [style.turning(both), style.shown(both / height, "force")]
    caption = prose(f"Column shears, $H$ = {'−Σ' if style.sign < 0 else 'Σ'}$M$/$h$")
    return Table(tuple(columns), rows_of(*cells), caption, stub=2)
