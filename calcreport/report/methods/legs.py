"""For a portal with inclined legs: the restraint force once more, by moments about the point where the legs meet."""

import numpy as np

from calcreport import figures
from calcreport.analysis import FrameResults
from calcreport.methods.portal import portal_ends
from calcreport.report.diagrams import HALF_WIDTH
from calcreport.report.document import Block, Equations, Figure, Paragraph
from calcreport.report.methods.modes import restraint_place
from calcreport.report.methods.restraint import Held, force_symbol, restraint_symbol
from calcreport.report.style import Style
from calcreport.report.words import at_end
from calcreport.stages.arrays import Floats
from calcreport.stages.modes import Modes
from calcreport.stages.progress import Misfit
from calcreport.working.expression import Expression, Quantity, total
from calcreport.working.steps import Steps, signed
from calcreport.working.text import Symbol


def about_the_apex(results: FrameResults, modes: Modes, state: Held, style: Style, *, drawn: bool) -> list[Block]:
    """The legs' axial forces pass through that point, so they drop out. `state.forces` must include the overhangs'."""
    skeleton = results.skeleton
    try:
        ends = portal_ends(skeleton)
    except Misfit:
        return []
    feet, heads = (skeleton.points[skeleton.joint_of[list(pair)]] for pair in (ends[::5], ends[1::3]))
    up = (heads - feet) / np.hypot(*(heads - feet).T)[:, None]
    held = skeleton.held[skeleton.joint_of[list(ends[::5])], :2].all()
    if not held or len(modes) != 1 or abs(_cross(up[0], up[1])) < 0.02:
        return []
    apex = feet[0] + up[0] * _cross(feet[1] - feet[0], up[1]) / _cross(up[0], up[1])

    steps, terms = Steps(), list[Expression]()

    def moment(end: int) -> Quantity:
        return Quantity(at_end("M", skeleton, end), style.sign * state.moments[end], "moment", state.moment_places)

    for foot, point, direction in zip(ends[::5], feet, up, strict=True):
        reach, length = (point - apex) @ direction, Quantity("L", skeleton.length[foot // 2], "length")
        shear = steps.let(
            at_end("V", skeleton, foot),
            (moment(foot) + moment(foot ^ 1)) / length,
            "force",
            decimals=state.force_places,
        )
        terms += [
            moment(foot),
            signed(shear * Quantity(Symbol("l", f"O{skeleton.end(foot)[1]}"), abs(reach), "length"), reach),
        ]
    if loads := _load_terms(results, state, ends, apex, style):
        terms.append(steps.let(Symbol("M", "O"), total(loads), "moment", "the loads", state.moment_places))
    joint, axis = modes.restraints[0]
    arm = _cross(skeleton.points[joint] - apex, np.eye(2)[axis])
    force = signed(total(terms) / Quantity("d", abs(arm), "length"), -arm * style.sign)
    steps.let(restraint_symbol(modes, 0, state.number), force, "force", "as above", state.force_places)
    blocks: list[Block] = [
        Paragraph("The same by moments about O, where the lines of the legs meet:"),
        Equations(steps.lines),
    ]
    if drawn:
        legs, place = [skeleton.members[end // 2] for end in ends[::5]], restraint_place(skeleton, modes, 0)
        point = float(apex[0]), float(apex[1])
        drawing = figures.leg_intersection(
            results.frame, legs, point, place, style.units, width=HALF_WIDTH * 1.3, height=70
        )
        blocks.append(Figure(drawing, "The point O and its lever arms"))
    return blocks


def _cross(a: Floats, b: Floats) -> float:
    return float(a[0] * b[1] - a[1] * b[0])


def _load_terms(
    results: FrameResults, state: Held, ends: tuple[int, ...], apex: Floats, style: Style
) -> list[Expression]:
    skeleton, terms = results.skeleton, list[Expression]()
    for leg, beam in (ends[1:3], ends[4:2:-1]):
        joint, name = skeleton.joint_of[leg], skeleton.end(leg)[1]
        for axis, force in enumerate(state.forces[joint]):
            arm = _cross(skeleton.points[joint] - apex, np.eye(2)[axis])
            if abs(force) > 1e-12 * np.abs(state.forces).max():
                load = Quantity(force_symbol(skeleton, joint, axis), force, "force", state.force_places)
                terms.append(signed(load * Quantity(Symbol("yx"[axis], name), abs(arm), "length"), arm * style.sign))
        couple = state.moments[leg] + state.moments[beam]
        if abs(couple) > 1e-9 * np.abs(state.moments).max():
            terms.append(Quantity(Symbol("C", name), style.sign * couple, "moment", state.moment_places))
    return terms
