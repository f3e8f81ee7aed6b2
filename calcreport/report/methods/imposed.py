"""The fixed-end moments of settlement and of a mean change of temperature."""

from collections import defaultdict
from collections.abc import Iterator

import numpy as np

from calcreport.analysis import FrameResults
from calcreport.model import Temperature
from calcreport.report.digits import digits_of
from calcreport.report.document import Block, Equations, Paragraph
from calcreport.report.methods.factors import stiffness_of
from calcreport.report.methods.prose import prose
from calcreport.report.style import Style
from calcreport.report.words import at_end, member_names
from calcreport.stages.locked import Locked, chord_moment, rotation_moments
from calcreport.stages.span_loads import Heat, resolve
from calcreport.wording import counted
from calcreport.working.expression import Equation, Expression, Quantity
from calcreport.working.table import Column, Table, rows_of
from calcreport.working.text import Symbol, Text

_MOST_IN_SUMMARY = 12


def imposed_working(results: FrameResults, locked: Locked, case: int, style: Style) -> list[Block]:
    places = digits_of(results, case, style).moment
    past = f"One end of a member moves past the other by $δ$, positive where that turns it {style.positive}:"
    return [
        *_led(prose("A member that is free to grow lengthens by $e$:"), _stretches(locked, case), style),
        *_movement_table(results, locked, case, style),
        *_led(prose(past), _chords(locked, case, places, style), style),
        *_led(prose("A support turns by $θ$:"), _turns(locked, case, places, style), style),
    ]


def _led(lead: Text, working: Iterator[Equation], style: Style) -> Iterator[Block]:
    lines = tuple(working)
    shown = lines if style.full else lines[:_MOST_IN_SUMMARY]
    if lines:
        yield from (Paragraph(lead), Equations(shown))
    if len(shown) < len(lines):
        yield Paragraph(
            f"This summary leaves out {counted(len(lines) - len(shown), 'more line')} of that form.", "note"
        )


def _movement_table(results: FrameResults, locked: Locked, case: int, style: Style) -> Iterator[Table]:
    skeleton, moved = locked.skeleton, locked.imposed[:, :, case]
    joints = np.flatnonzero((np.abs(moved).max(axis=1) > 1e-9 * np.abs(moved).max()) & ~skeleton.tips)
    if not len(joints):
        return
    decimals = style.places(moved, "movement")
    columns = (Column("Joint"), *(style.column(Symbol("δ", axis), "movement", decimals) for axis in "xy"))
    x, y = (style.shown(moved[joints, axis], "movement") for axis in (0, 1))
    caption = "Imposed movement of the joints"
    if len(results.task.structure.modes):
        caption += ", with sway prevented" if locked is results.task.locked else ", with the sway held about the axis"
    yield Table(columns, rows_of([skeleton.joints[j] for j in joints], x, y), caption)


def _stretches(locked: Locked, case: int) -> Iterator[Equation]:
    skeleton, alike = locked.skeleton, defaultdict(list)
    for load in locked.loading.load_sets[case]:
        if isinstance(load, Temperature) and load.change:
            member = skeleton.frame.members[load.member]
            alike[member.section.material.alpha, load.change, round(member.length, 9)].append(load)
    for loads in alike.values():
        member = skeleton.frame.members[loads[0].member]
        heat = resolve(member, loads[0])
        assert isinstance(heat, Heat)
        names = member_names(skeleton, (skeleton.member_index[load.member] for load in loads))
        yield Equation(Symbol("e"), heat.stretch(member, Quantity), "movement", remark=names)


def _chords(locked: Locked, case: int, places: int, style: Style) -> Iterator[Equation]:
    skeleton, alike = locked.skeleton, defaultdict(list)
    past = locked.psi[:, case] * skeleton.length
    for m in np.flatnonzero(skeleton.core & (np.abs(past) > 1e-9 * np.abs(locked.imposed[:, :, case]).max())).tolist():
        alike[f"{skeleton.K[m]:.9g} {skeleton.length[m]:.9g} {past[m]:.9g}"].append(m)
    for m, *others in alike.values():
        psi = Quantity("δ", style.sign * past[m], "movement") / Quantity("L", skeleton.length[m], "length")
        stiffness: Expression = stiffness_of(skeleton, m)
        remark = f"{member_names(skeleton, [m, *others], 40)}: both ends"
        yield Equation(Symbol("M", sup="F"), chord_moment(stiffness, psi), "moment", places, remark)


def _turns(locked: Locked, case: int, places: int, style: Style) -> Iterator[Equation]:
    skeleton = locked.skeleton
    theta = locked.loading.settlements[skeleton.joint_of, 2, case] * skeleton.rigid_ends
    for end in np.flatnonzero(theta).tolist():
        stiffness: Expression = stiffness_of(skeleton, end // 2)
        moments = rotation_moments(stiffness, Quantity("θ", style.sign * theta[end], "rotation"))
        for at, moment in zip((end, end ^ 1), moments, strict=True):
            yield Equation(at_end("M", skeleton, at, "F"), moment, "moment", places)
