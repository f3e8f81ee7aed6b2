"""For a portal with inclined legs: the restraint force once more, by moments about the point where the legs meet."""

from collections.abc import Iterator
from dataclasses import dataclass

import numpy as np

from calcreport import figures
from calcreport.methods.portal import portal_ends
from calcreport.report.diagrams import HALF_WIDTH
from calcreport.report.document import Block, Equations, Figure, Paragraph
from calcreport.report.methods.modes import restraint_place
from calcreport.report.methods.prose import prose
from calcreport.report.methods.restraint import Held, force_symbol, restraint_symbol
from calcreport.report.style import Style
from calcreport.report.words import at_end
from calcreport.stages.arrays import Floats
from calcreport.stages.misfit import Misfit
from calcreport.stages.modes import Modes
from calcreport.stages.skeleton import Skeleton
from calcreport.working.expression import Expression, Quantity, symbols_in, total
from calcreport.working.steps import Steps, signed
from calcreport.working.text import Symbol, Text

# Legs nearer to parallel than this, in radians, meet too far off to be of use.
_PARALLEL = 0.02


@dataclass(frozen=True, eq=False)
class Apex:
    """The point O. The legs' axial forces pass through it, so they drop out. `ends` are the portal's six."""

    skeleton: Skeleton
    modes: Modes
    ends: tuple[int, ...]
    point: Floats
    style: Style

    def figure(self) -> Figure:
        skeleton, (x, y) = self.skeleton, self.point.tolist()
        legs, place = [skeleton.members[end // 2] for end in self.ends[::5]], restraint_place(skeleton, self.modes, 0)
        drawing = figures.leg_intersection(
            skeleton.frame, legs, (x, y), place, self.style.units, width=HALF_WIDTH * 1.3, height=70
        )
        return Figure(drawing, "The point O, where the lines of the legs meet, and its lever arms")

    def working(self, state: Held) -> list[Block]:
        """`state.forces` must include what the overhangs hand on to their roots."""
        steps, style = Steps(), self.style
        terms = [term for foot in self.ends[::5] for term in self._foot_terms(steps, state, foot)]
        if loads := list(self._load_terms(state)):
            terms.append(steps.let(Symbol("M", "O"), total(loads), "moment", "the loads", state.moment_places))
        arm = self._arm(*self.modes.restraints[0])
        force = signed(total(terms) / Quantity(Symbol("l", "R"), abs(arm), "length"), -arm * style.sign)
        steps.let(restraint_symbol(self.modes, 0, state.number), force, "force", "as above", state.force_places)
        return [Paragraph(_lead(symbols_in(steps.lines))), Equations(steps.lines)]

    def _arm(self, joint: int, axis: int) -> float:
        """The anticlockwise moment about O of a unit force on the joint."""
        return _cross(self.skeleton.points[joint] - self.point, np.eye(2)[axis])

    def _foot_terms(self, steps: Steps, state: Held, foot: int) -> Iterator[Expression]:
        """The shear has the sign that it has in the table of results."""
        skeleton, style, least = self.skeleton, self.style, 1e-12 * np.abs(state.moments).max()
        moments = {
            end: state.moment(skeleton, end, style) for end in (foot, foot ^ 1) if abs(state.moments[end]) > least
        }
        if not moments:
            return
        length = Quantity("L", skeleton.length[foot // 2], "length")
        formula = signed(total(moments.values()) / length, style.sign)
        shear = steps.let(at_end("V", skeleton, foot, "M"), formula, "force", decimals=state.force_places)
        base, knee = skeleton.points[skeleton.joint_of[[foot, foot ^ 1]]]
        reach = (base - self.point) @ (knee - base) / length.value
        if foot in moments:
            yield moments[foot]
        arm = Quantity(Symbol("l", f"O{skeleton.end(foot)[1]}"), abs(reach), "length")
        yield signed(shear * arm, reach * style.sign)

    def _load_terms(self, state: Held) -> Iterator[Expression]:
        skeleton, sign = self.skeleton, self.style.sign
        least = 1e-12 * np.abs(state.forces).max() * skeleton.length.max()
        for leg, beam in (self.ends[1:3], self.ends[4:2:-1]):
            joint, name = skeleton.joint_of[leg], skeleton.end(leg)[1]
            overhung = any(skeleton.joint_of[overhang.root] == joint for overhang in skeleton.overhangs)
            for axis, force in enumerate(state.forces[joint]):
                if abs(force * (arm := self._arm(joint, axis))) > least:
                    symbol = Symbol("F′" if overhung else "F", force_symbol(skeleton, joint, axis).sub)
                    load = Quantity(symbol, force, "force", state.force_places)
                    yield signed(load * Quantity(Symbol("yx"[axis], name), abs(arm), "length"), arm * sign)
            couple = state.moments[leg] + state.moments[beam]
            if abs(couple) > 1e-9 * np.abs(state.moments).max():
                yield Quantity(Symbol("M", name, "C"), sign * couple, "moment", state.moment_places)


def apex_of(skeleton: Skeleton, modes: Modes, style: Style) -> Apex | None:
    try:
        ends = portal_ends(skeleton)
    except Misfit:
        return None
    bases, knees = skeleton.joint_of[list(ends[::5])], skeleton.joint_of[list(ends[1::3])]
    legs = skeleton.points[knees] - skeleton.points[bases]
    left, right = legs / np.hypot(*legs.T)[:, None]
    if not skeleton.held[bases, :2].all() or len(modes) != 1 or abs(_cross(left, right)) < _PARALLEL:
        return None
    first, second = skeleton.points[bases]
    return Apex(skeleton, modes, ends, first + left * _cross(second - first, right) / _cross(left, right), style)


def _lead(used: set[Symbol]) -> Text:
    letters = {symbol.base for symbol in used}
    return prose(
        "The same by moments about O, where the lines of the legs meet.",
        "$V^M$ is the shear that a leg’s end moments cause,",
        "$l$ is the distance from O to its foot, and $l_R$ is the restraint’s lever arm.",
        "A force on a knee has the lever arm $x$ or $y$." if letters & {"x", "y"} else "",
        "$F′$ includes the loads on the knee’s overhang." if "F′" in letters else "",
        "$M^C$ is the couple on a knee, an overhang’s included." if any(s.sup == "C" for s in used) else "",
    )


def _cross(a: Floats, b: Floats) -> float:
    return float(a[0] * b[1] - a[1] * b[0])
