"""How one case's axial forces are found: the balance of a joint, and what statics leaves open."""

from collections.abc import Iterator

import numpy as np

from calcreport.analysis import FrameResults
from calcreport.report.digits import digits_of
from calcreport.report.document import Block, Equations, Paragraph
from calcreport.report.style import Style
from calcreport.report.words import at_end, member_names
from calcreport.stages.arrays import Floats
from calcreport.wording import counted
from calcreport.working.expression import Equation, Expression, Quantity, total
from calcreport.working.steps import signed
from calcreport.working.text import Symbol


def axial_working(results: FrameResults, case: int, style: Style) -> Iterator[Block]:
    frame, redundant = results.frame, results.task.structure.truss.redundant
    if frame.analysis.elastic or not shows_force(results.reported.forces.axials[:, case], results, case, style):
        return
    yield from _joint_balance(results, case, style)
    if redundant:
        areas = "their real EA" if frame.has_areas else "equal EA, since not every area is given"
        yield Paragraph(
            f"Statics leaves {counted(redundant, 'axial force')} open. The members share the load so that ΣN²L/EA is "
            f"least, with {areas}."
        )
    locked_in = results.task.locked.locked_in[:, case]
    if shows_force(locked_in, results, case, style):
        members = np.flatnonzero(np.abs(locked_in) > 1e-6 * np.abs(locked_in).max())
        yield Paragraph(
            f"The imposed movement cannot be followed by {member_names(results.skeleton, members)} without a change "
            "of length. EA/L times that change is locked in, and is part of N."
        )


def shows_force(forces: Floats, results: FrameResults, case: int, style: Style) -> bool:
    """Whether any of them would print as more than zero, with the digits of that case."""
    return max(map(abs, style.shown(forces, "force"))) >= 0.5 * 10.0 ** -digits_of(results, case, style).force


def _joint_balance(results: FrameResults, case: int, style: Style) -> list[Block]:
    """The forces on one joint, as a sample of how the axial forces are found."""
    skeleton, forces, places = results.skeleton, results.reported.forces, digits_of(results, case, style).force
    outward = np.repeat(skeleton.along, 2, axis=0) * np.tile([[1.0], [-1.0]], (len(skeleton.members), 1))
    ways = {"N": (forces.axials[:, case], outward), "V": (forces.shears[:, case], outward[:, ::-1] * [1, -1])}
    applied = results.task.locked.loading.applied[:, :2, case]
    left = applied + skeleton.at_joints.sum(np.sum([size[:, None] * way for size, way in ways.values()], axis=0))
    # Not a support, nor a joint beside which a member has a point load on its very end.
    plain = np.abs(left).max(axis=1) < 1e-9 * np.abs(forces.axials[:, case]).max()
    pull = skeleton.at_joints.sum(np.abs(forces.axials[:, case])) * plain * ~skeleton.tips
    if not pull.any():
        return []
    joint, lines = int(np.argmax(pull > 0.1 * pull.max())), []
    for axis, name in enumerate("xy"):
        terms: list[Expression] = []
        if force := applied[joint, axis]:
            terms.append(Quantity(Symbol("F", name), force, "force", places))
        for end in np.flatnonzero(skeleton.joint_of == joint).tolist():
            for letter, (size, way) in ways.items():
                if abs(share := way[end, axis]) > 1e-12:
                    own = Quantity(at_end(letter, skeleton, end), size[end], "force", places)
                    slope = Quantity("cos β" if (letter == "N") == (axis == 0) else "sin β", abs(share))
                    terms.append(signed(own if abs(share) > 1 - 1e-12 else own * slope, share))
        lines.append(Equation(("Σ", Symbol("F", name)), total(terms), "force", places))
    lead = f"Axial forces and reactions follow from the balance of forces at each joint. At {skeleton.joints[joint]}:"
    return [Paragraph(lead), Equations(tuple(lines))]
